// Compares descriptions of any hull with the reference solver's. Not thread-safe.
#pragma once

#include <vector>

#include "knaphull/generators.hpp"

namespace knaphull::test {

/// Whether they generate the hull, the vertices are feasible, and no shorter list would do.
bool are_generators_of(const Problem& problem, const Generators& claimed);

/// Whether the rows describe the hull, and no shorter list would do. An empty hull has no row.
bool are_facets_of(const Problem& problem, const std::vector<Constraint>& claimed);

/// Whether the point is feasible, and no feasible point has a greater `costs . x`.
bool is_maximum_of(const Problem& problem, const Point& costs, const Point& point);

}  // namespace knaphull::test
