// The witness that a quadratic form is positive semidefinite.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// `weight * (form . x)^2`, with a positive weight.
struct Square {
  Rational weight;
  Point form;
};

/// Squares that add up to `x' matrix x`, for a symmetric matrix, by a fraction-free LDL
/// factorisation. Nothing if there are none. Throws InputError if the numbers pass the size limit.
std::optional<std::vector<Square>> sum_of_squares(std::vector<Point> matrix,
                                                  const std::function<void()>& poll);

}  // namespace knaphull::detail
