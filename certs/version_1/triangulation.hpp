// The `hull` section of version 1, which proves the facets by a triangulation of the boundary.
#pragma once

#include <cstddef>
#include <vector>

#include "core/words.hpp"

namespace knaphull::certs {

/// Reads what follows the keyword `hull`. `vertices` are in numeric lexicographic order.
Conclusion check_hull(Reader& in, const std::vector<Sparse>& vertices, std::size_t variables);

}  // namespace knaphull::certs
