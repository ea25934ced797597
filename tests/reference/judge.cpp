#include "reference/judge.hpp"

#include <algorithm>
#include <array>

#include "reference/reference.hpp"
#include "support/brute_force.hpp"

namespace knaphull::test {
namespace {

std::vector<Halfspace> halfspaces_of(std::size_t dimension, std::vector<Constraint> rows,
                                     std::optional<Polyhedron> generators) {
  const std::vector<std::optional<Integer>> no_bounds(dimension);
  return halfspaces({no_bounds, no_bounds, std::move(rows), {}, std::move(generators)});
}

}  // namespace

bool are_generators_of(const Problem& problem, const Generators& claimed) {
  const std::unique_ptr<Polytope> hull = reference_hull(problem);
  const std::array counts{claimed.vertices.size(), claimed.rays.size(), claimed.lines.size()};
  if (!hull) return counts == std::array<std::size_t, 3>{};
  if (counts != hull->generator_counts()) return false;
  Polyhedron spanned{{}, claimed.rays, claimed.lines};
  for (const Point& vertex : claimed.vertices) {
    if (!is_feasible(problem, vertex)) return false;
    spanned.points.emplace_back(vertex.begin(), vertex.end());
  }
  return hull->equals(halfspaces_of(problem.lower.size(), {}, std::move(spanned)));
}

bool are_facets_of(const Problem& problem, const std::vector<Constraint>& claimed) {
  const std::unique_ptr<Polytope> hull = reference_hull(problem);
  if (!hull) return claimed.empty();
  const auto [equations, facets] = hull->description();
  const auto claimed_equations =
      static_cast<std::size_t>(std::ranges::count(claimed, Relation::equal, &Constraint::relation));
  return claimed_equations == equations.size() &&
         claimed.size() == equations.size() + facets.size() &&
         hull->equals(halfspaces_of(problem.lower.size(), claimed, std::nullopt));
}

bool is_maximum_of(const Problem& problem, const Point& costs, const Point& point) {
  if (!is_feasible(problem, point)) return false;
  Problem better = problem;
  better.constraints.push_back(
      {costs, Relation::at_least, from_gmp(dot(to_gmp(costs), to_gmp(point)) + 1)});
  return !has_point(better);
}

}  // namespace knaphull::test
