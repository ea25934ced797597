// Convex claims: an objective whose curvature follows from its terms, and its best vertex.
#pragma once

#include <vector>

#include "core/problem.hpp"
#include "core/words.hpp"

namespace knaphull::certs {

/// Reads from the `objective` line to the optimum. `vertices` are in numeric lexicographic order.
Conclusion check_objective(Reader& in, const Problem& problem, const std::vector<Sparse>& vertices,
                           bool is_maximum);

}  // namespace knaphull::certs
