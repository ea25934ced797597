// The forms that cast a shadow, and the directions that `max` or `min` adds to it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

struct Projection {
  /// Reads the `onto` line and the forms, which are over the first `stated` of the `variables`.
  Projection(Reader& in, std::size_t stated, std::size_t variables);

  [[nodiscard]] std::size_t size() const { return forms.size(); }
  /// `M x`.
  [[nodiscard]] Dense image(const Sparse& x) const;
  /// The `h` with `h.x = a.(M x)`.
  [[nodiscard]] Dense pulled_back(const Sparse& a) const;
  /// What takes the place of "their convex hull".
  [[nodiscard]] std::string in_words() const;

  std::string pareto;  // none, max or min
  int sign = 0;        // 0, 1 or -1 for those
  std::vector<Dense> forms;
};

}  // namespace knaphull::certs
