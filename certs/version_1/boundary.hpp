// The conditions on a hull's simplices that need more than a dot product.
#pragma once

#include <cstddef>
#include <vector>

#include "core/reader.hpp"

namespace knaphull::certs {

/// Rising indices of vertices.
using Simplex = std::vector<std::size_t>;

bool is_affinely_independent(const Reader& in, const Simplex& simplex,
                             const std::vector<Sparse>& vertices, std::size_t variables);

/// Whether each ridge arises an even number of times. The simplices all have the same size.
bool closes_up(const Reader& in, const std::vector<Simplex>& simplices);

}  // namespace knaphull::certs
