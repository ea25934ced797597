// The reference solver: the classic exact route to an integer hull, which shares no idea with the
// library. It is the oracle for large numbers and the benchmark's baseline.
#pragma once

#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::test {

/// What knaphull::vertices must return. Grows a hull in PPL until isl's integer optimiser finds no
/// feasible point beyond any facet. Throws std::invalid_argument if the relaxation is unbounded.
/// Not thread-safe.
std::vector<Point> reference_vertices(const Problem& problem);

}  // namespace knaphull::test
