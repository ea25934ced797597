// A fast path for the separation of vertices. It only ever accepts.
#pragma once

#include <cstddef>
#include <vector>

#include "core/separation.hpp"

namespace knaphull::certs {

/// As `FastPaths::doubtful`.
std::vector<std::size_t> doubtful_vertices(const Reader& in, const std::vector<Vertex>& vertices,
                                           std::size_t count, const Box& domains);

}  // namespace knaphull::certs
