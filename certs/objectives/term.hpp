// One term of an objective, and the exact value of a list of them.
#pragma once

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

struct Term {
  enum class Kind { affine, quadratic, scale, abs, power, sum, max, min };

  Kind kind = Kind::affine;
  std::size_t operands = 0;
  Fraction fraction;                // `c0 / D` of affine, `p / q` of scale
  Sparse coefficients;              // of affine
  std::vector<Monomial> monomials;  // of quadratic
  std::size_t exponent = 0;         // of power
};

/// Reads a term and checks its conditions, among them that a quadratic is a sum of squares.
Term read_term(Reader& in, const Rows& rows);

/// The value at `x` of terms in postfix order that leave one function.
Fraction evaluate(const std::vector<Term>& terms, const Sparse& x);

}  // namespace knaphull::certs
