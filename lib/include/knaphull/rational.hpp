// Exact fractions.
#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <string>
#include <utility>

#include "knaphull/integer.hpp"

namespace knaphull {

/// A fraction in lowest terms with a positive denominator. Division by zero throws
/// std::domain_error.
class Rational {
 public:
  Rational() = default;
  Rational(Integer value) : numerator_(std::move(value)) {}
  template <std::integral T>
  Rational(T value) : numerator_(value) {}
  Rational(const Integer& numerator, const Integer& denominator);

  [[nodiscard]] const Integer& numerator() const { return numerator_; }
  [[nodiscard]] const Integer& denominator() const { return denominator_; }
  /// -1, 0 or 1.
  [[nodiscard]] int sign() const { return numerator_.sign(); }
  /// `p/q`, or `p` alone for an integer.
  [[nodiscard]] std::string to_string() const;

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other) { return *this += -other; }
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);

  friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
  friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
  friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
  friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
  friend Rational operator-(Rational a) {
    a.numerator_ = -a.numerator_;
    return a;
  }
  friend Rational abs(const Rational& a) { return a.sign() < 0 ? -a : a; }
  friend bool operator==(const Rational& a, const Rational& b) = default;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
  }

 private:
  Integer numerator_;
  Integer denominator_ = 1;
};

std::ostream& operator<<(std::ostream& out, const Rational& value);

}  // namespace knaphull
