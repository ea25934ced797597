// The Hermite normal form of an integer matrix, from FLINT.
#pragma once

#include <vector>

#include "knaphull/integer.hpp"

namespace knaphull::detail {

using Matrix = std::vector<std::vector<Integer>>;

struct Hermite {
  /// In row echelon form with positive pivots, and the entries above each at least 0 and below it.
  Matrix form;
  /// Unimodular, with `transform * matrix = form`.
  Matrix transform;
};

/// The matrix must have a row and a column.
Hermite hermite(const Matrix& matrix);
Matrix transposed(const Matrix& matrix);

}  // namespace knaphull::detail
