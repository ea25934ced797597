// One term of an objective, and the exact value of a list of them.
#pragma once

#include <bit>
#include <cstddef>
#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

/// The denominator is positive. Fractions are not reduced.
struct Fraction {
  friend bool operator<(const Fraction& a, const Fraction& b) {
    return a.numerator * b.denominator < b.numerator * a.denominator;
  }

  Integer numerator;
  Integer denominator = 1;
};

/// `coefficient * x_i * x_j`.
struct Monomial {
  Integer coefficient;
  std::size_t i = 0;
  std::size_t j = 0;
};

/// What is known of a function on the real points within the bounds of the variables.
struct Facts {
  bool convex = false;
  bool concave = false;
  bool non_negative = false;
  bool non_positive = false;
};

struct Term {
  enum class Kind { affine, quadratic, scale, abs, power, sum, max, min };

  Kind kind = Kind::affine;
  std::size_t operands = 0;
  Fraction fraction;                // `c0 / D` of affine, `p / q` of scale
  Sparse coefficients;              // of affine
  std::vector<Monomial> monomials;  // of quadratic
  std::size_t exponent = 0;         // of power

  // Of the function that it pushes, once its operands are known.
  Facts facts;
  std::size_t length = 1;  // the terms that spell it
  Integer degree;          // for the limit on the gain
};

/// Requires `exponent >= 1`.
inline Integer power(const Integer& base, std::size_t exponent) {
  Integer result = base;
  for (std::size_t bit = std::bit_floor(exponent) / 2; bit > 0; bit /= 2) {
    result = result * result;
    if ((exponent & bit) != 0) result = result * base;
  }
  return result;
}

/// Reads a term and checks its conditions, among them that a quadratic is a sum of squares.
Term read_term(Reader& in, const Rows& rows);

/// The value at `x` of terms in postfix order that leave one function.
Fraction evaluate(const std::vector<Term>& terms, const Sparse& x);

}  // namespace knaphull::certs
