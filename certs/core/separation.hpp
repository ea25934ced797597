// The condition on `vertex` lines: each functional is least at its own point, on that point's face.
#pragma once

#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

struct Vertex {
  Place place;
  Sparse values;      // of the problem rows
  Sparse functional;  // c
};

/// Separates each of the first `count` vertices from all others.
void check_separation(const Reader& in, const std::vector<Vertex>& vertices, std::size_t count,
                      const Box& domains);

}  // namespace knaphull::certs
