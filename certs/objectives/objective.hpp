// Convex claims: an objective whose curvature follows from its terms, and its best point.
#pragma once

#include <vector>

#include "core/problem.hpp"
#include "core/words.hpp"

namespace knaphull::certs {

/// Reads from the `objective` line to the optimum. `vertices` are in numeric lexicographic order,
/// and `directions` are the hull's rays, and its lines both ways.
Conclusion check_objective(Reader& in, const Problem& problem, const std::vector<Sparse>& vertices,
                           const std::vector<Sparse>& directions, bool is_maximum);
/// Reads from the `objective` line to the last bound. `reduced` has the rows of the cover, and
/// `directions` are those of its recession section.
Conclusion check_by_bounding(Reader& in, const Problem& stated, const Problem& reduced,
                             std::vector<Sparse> directions, bool is_maximum);

}  // namespace knaphull::certs
