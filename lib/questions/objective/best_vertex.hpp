// A convex function is greatest at a vertex of the hull (the paper's Corollary 5).
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "questions/objective/terms.hpp"

namespace knaphull::detail {

/// The first of the best.
Optimum best_vertex(const Hull& hull, const ObjectiveFunction& objective, Goal goal);
/// The same, and writes the terms and the optimum.
Optimum prove_best_vertex(Run& run, const Hull& hull, const Expression& objective,
                          const ObjectiveSection& terms, Goal goal);

/// Those of the longest coordinate.
std::size_t coordinate_bits(const std::vector<Point>& points);
/// `infeasible` for null.
std::string optimum_line(const Point* point);

}  // namespace knaphull::detail
