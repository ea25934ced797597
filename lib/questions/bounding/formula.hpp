// An objective as the terms of its certificate spell it.
#pragma once

#include <cstddef>
#include <vector>

#include "knaphull/integer.hpp"

namespace knaphull::detail {

struct Coefficient {
  auto operator<=>(const Coefficient&) const = default;

  std::size_t variable;
  Integer value;
};

/// `value * x_i * x_j`.
struct Product {
  Integer value;
  std::size_t i;
  std::size_t j;
};

/// An affine function or a quadratic form, with integer coefficients that are not zero.
struct Leaf {
  Integer constant = 0;
  std::vector<Coefficient> coefficients = {};
  std::vector<Product> products = {};
};

struct Formula {
  enum class Kind { affine, quadratic, scale, abs, power, sum, max, min };

  Kind kind = Kind::affine;
  std::vector<Formula> operands = {};
  Leaf leaf = {};
  /// Of `scale`. `affine` has a denominator too.
  Integer numerator = 1;
  Integer denominator = 1;
  std::size_t exponent = 0;
  /// What the facts say of it, if it is the operand of `abs` or `power`.
  bool non_negative = false;
  bool non_positive = false;
};

}  // namespace knaphull::detail
