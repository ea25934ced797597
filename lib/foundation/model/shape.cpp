#include "foundation/model/shape.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "foundation/model/rows.hpp"
#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {

void require_well_formed(const Problem& problem) {
  const std::size_t variables = problem.lower.size();
  if (variables == 0) throw InputError("the problem has no variables");
  const auto require_size = [&](std::size_t size, const std::string& what) {
    if (size == variables) return;
    throw InputError(what + " has " + std::to_string(size) + " entries, but there are " +
                     std::to_string(variables) + " variables");
  };
  const auto require_sizes = [&](const auto& items, const std::string& noun, auto size_of) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (size_of(items[i]) == variables) continue;
      require_size(size_of(items[i]), noun + " " + std::to_string(i + 1));
    }
  };
  const auto row_size = [](const auto& row) { return row.coefficients.size(); };
  require_size(problem.upper.size(), "the list of upper bounds");
  require_sizes(problem.constraints, "constraint", row_size);
  require_sizes(problem.congruences, "congruence", row_size);
  for (std::size_t i = 0; i < problem.congruences.size(); ++i) {
    const Integer& modulus = problem.congruences[i].modulus;
    if (modulus.sign() > 0) continue;
    throw InputError("congruence " + std::to_string(i + 1) + " has the modulus " +
                     modulus.to_string() + ", but it must be positive");
  }
  if (!problem.polyhedron) return;
  if (problem.polyhedron->points.empty()) throw InputError("the polyhedron has no point");
  require_sizes(problem.polyhedron->points, "point", std::ranges::size);
  require_sizes(problem.polyhedron->rays, "ray", std::ranges::size);
  require_sizes(problem.polyhedron->lines, "line", std::ranges::size);
}

bool is_own_hull(const Problem& problem) {
  const auto is_free = [](const auto& ends) {
    return std::ranges::none_of(ends, [](const auto& end) { return end.has_value(); });
  };
  return problem.polyhedron && problem.constraints.empty() && problem.congruences.empty() &&
         is_free(problem.lower) && is_free(problem.upper) &&
         std::ranges::all_of(problem.polyhedron->points, [](const std::vector<Rational>& point) {
           return homogeneous(point).back() == 1;
         });
}

Point homogeneous(Point vector, Integer denominator) {
  vector.push_back(std::move(denominator));
  return vector;
}

Point homogeneous(const std::vector<Rational>& point) {
  Integer common = 1;
  for (const Rational& x : point)
    common *= exact_div(x.denominator(), gcd(common, x.denominator()));
  Point scaled;
  scaled.reserve(point.size() + 1);
  for (const Rational& x : point)
    scaled.push_back(x.numerator() * exact_div(common, x.denominator()));
  return homogeneous(std::move(scaled), std::move(common));
}

std::vector<Point> with_directions(std::vector<Point> points, const std::vector<Point>& rays,
                                   const std::vector<Point>& lines) {
  for (const Point& ray : rays) points.push_back(homogeneous(ray, 0));
  for (const Point& line : lines) {
    points.push_back(homogeneous(line, 0));
    negate(points.emplace_back(homogeneous(line, 0)));
  }
  return points;
}

std::vector<Point> homogeneous_generators(const Polyhedron& polyhedron) {
  std::vector<Point> points;
  points.reserve(polyhedron.points.size());
  for (const auto& point : polyhedron.points) points.push_back(homogeneous(point));
  return with_directions(std::move(points), polyhedron.rays, polyhedron.lines);
}

}  // namespace knaphull::detail
