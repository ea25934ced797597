// The vertices, rays and lines of the stated problem's hull.
#pragma once

#include <cstddef>
#include <vector>

#include "unbounded/reduction.hpp"

namespace knaphull::certs {

struct Generators {
  std::vector<Sparse> vertices;
  std::vector<Sparse> rays;
  std::vector<Sparse> lines;
};

/// `vertices` are those of the reduced problem. Without one there is no ray or line either.
Generators generators_of(const Reduction& reduced, std::vector<Sparse> vertices);
Conclusion conclude_generators(const Generators& hull, std::size_t variables);

}  // namespace knaphull::certs
