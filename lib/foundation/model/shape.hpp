// What kinds of condition a problem has, and whether they fit together.
#pragma once

#include <vector>

#include "knaphull/generators.hpp"
#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// Throws InputError, naming the part and the cause, if sizes disagree, a modulus is not positive,
/// or a polyhedron has no point.
void require_well_formed(const Problem& problem);

/// Whether it has only bounds and constraints.
inline bool is_linear(const Problem& problem) {
  return problem.congruences.empty() && !problem.polyhedron;
}
/// Its bounds and constraints alone.
inline Problem linear_part(const Problem& problem) {
  return {problem.lower, problem.upper, problem.constraints};
}
/// Whether it is a polyhedron of integer points and nothing else, and so its own integer hull.
bool is_own_hull(const Problem& problem);
inline bool is_bounded(const Generators& hull) { return hull.rays.empty() && hull.lines.empty(); }

/// `x, t` stands for the point `x / t`, or with `t = 0` for the ray `x`.
Point homogeneous(Point vector, Integer denominator);
/// The same over the least common denominator.
Point homogeneous(const std::vector<Rational>& point);
/// The homogeneous points, followed by the rays, and then each line and its opposite.
std::vector<Point> with_directions(std::vector<Point> points, const std::vector<Point>& rays,
                                   const std::vector<Point>& lines);
std::vector<Point> homogeneous_generators(const Polyhedron& polyhedron);

}  // namespace knaphull::detail
