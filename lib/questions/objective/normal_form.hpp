// An objective regrouped so that its curvature can be judged: like terms are collected, constant
// factors are multiplied in, and the quadratic parts of a sum are brought together.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "questions/objective/syntax.hpp"

namespace knaphull::detail {

/// The coefficient of `x_i x_j` for pairs `i <= j`.
using Monomials = std::map<std::pair<std::size_t, std::size_t>, Rational>;

struct Part;

/// `constant + linear + quadratic + parts`. No coefficient or factor is zero.
struct Sum {
  [[nodiscard]] bool is_affine() const;
  [[nodiscard]] bool is_constant() const { return is_affine() && linear.empty(); }

  Rational constant;
  std::map<std::size_t, Rational> linear;
  Monomials quadratic;
  /// Covers all the text that went into `quadratic`.
  std::optional<Span> quadratic_span;
  std::vector<Part> parts;
};

/// `factor` times a power with exponent at least 2, an abs, a max, a min, or a product that is
/// not quadratic. The last has no operands, since no rule applies to it.
struct Part {
  Operation operation = Operation::abs;
  Span span;
  std::vector<Sum> operands = {};
  std::size_t exponent = 0;
  Rational factor = 1;
};

/// Squares of affine functions stay as written when they have one sign and no other quadratic part
/// stands beside them. Throws InputError past a size limit.
Sum normal_form(const Node& root);

}  // namespace knaphull::detail
