// The `hull` section: the equations and the facets of the hull of the proved vertices.
#pragma once

#include <cstddef>
#include <vector>

#include "words.hpp"

namespace knaphull::certs {

/// Reads what follows the keyword `hull`. `vertices` are in numeric lexicographic order.
Conclusion check_hull(Reader& in, const std::vector<Sparse>& vertices, std::size_t variables);

}  // namespace knaphull::certs
