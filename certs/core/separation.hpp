// The condition on `vertex` lines: each functional is least at its own point, on that point's face.
#pragma once

#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

struct Vertex {
  Place place;
  Sparse values;              // of the problem rows
  Sparse functional;          // c
  bool is_elsewhere = false;  // another share separates it
};

void check_separation(const std::vector<Vertex>& vertices, const Box& domains,
                      const Settings& settings);

}  // namespace knaphull::certs
