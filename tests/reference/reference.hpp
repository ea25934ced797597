// The reference solver: the classic exact route to an integer hull, which shares no idea with the
// library. It is the oracle for large numbers and the benchmark's baseline.
#pragma once

#include <memory>
#include <vector>

#include "knaphull/problem.hpp"
#include "support/polytope.hpp"

namespace knaphull::test {

/// What knaphull::vertices must return. Grows a hull in PPL until isl's integer optimiser finds no
/// feasible point beyond any facet. Throws std::invalid_argument if the relaxation is unbounded.
/// Not thread-safe.
std::vector<Point> reference_vertices(const Problem& problem);

/// The hull of any problem, from the directions of its relaxation on. Null if it is empty.
std::unique_ptr<Polytope> reference_hull(const Problem& problem);

bool has_point(const Problem& problem);

}  // namespace knaphull::test
