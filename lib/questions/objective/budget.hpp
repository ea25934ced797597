// Exact arithmetic that refuses to let a short expression grow enormous values.
#pragma once

#include <cstddef>
#include <string>

#include "knaphull/errors.hpp"
#include "knaphull/rational.hpp"

namespace knaphull::detail {

/// Pays for one pass over an expression. Short values are free, as the text bounds their number.
class Budget {
 public:
  Rational sum(const Rational& a, const Rational& b) { return charged(a + b); }
  Rational product(const Rational& a, const Rational& b) { return charged(a * b); }
  Rational power(const Rational& base, std::size_t exponent) {
    charge(bits(base) * exponent);
    return {pow(base.numerator(), exponent), pow(base.denominator(), exponent)};
  }
  Rational charged(Rational value) {
    charge(bits(value));
    return value;
  }
  void charge(std::size_t size) {
    if (size > free_bits) spent_ += size;
    if (spent_ > total_bits) {
      throw InputError("objective: its values pass the size limit of " +
                       std::to_string(total_bits) + " bits");
    }
  }

 private:
  static constexpr std::size_t free_bits = 16'384;
  static constexpr std::size_t total_bits = 1'000'000;

  static std::size_t bits(const Rational& value) {
    return value.numerator().bit_length() + value.denominator().bit_length() - 1;
  }

  std::size_t spent_ = 0;
};

}  // namespace knaphull::detail
