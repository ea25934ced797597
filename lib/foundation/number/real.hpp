// The number types that make proposals: double, WideFloat past its range, and Rational when
// floating point is switched off. Generic code uses them through to_real(), nearest() and abs().
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <type_traits>

#include "foundation/number/arithmetic.hpp"
#include "knaphull/rational.hpp"

namespace knaphull::detail {

/// `2^exponent`, for an exponent in the normal range of a double.
inline double power_of_two(std::int64_t exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(exponent + 1023) << 52);
}

/// A double's precision with an exponent of its own, so that it never overflows.
class WideFloat {
 public:
  WideFloat() = default;
  WideFloat(double value, std::int64_t exponent = 0) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const auto biased = static_cast<std::int64_t>(bits >> 52 & 0x7ff);
    if (biased == 0) return;
    mantissa_ = std::bit_cast<double>((bits & ~(0x7ffULL << 52)) | 1023ULL << 52);
    exponent_ = exponent + biased - 1023;
  }

  /// Zero, or between 1 and 2 in size.
  [[nodiscard]] double mantissa() const { return mantissa_; }
  [[nodiscard]] std::int64_t exponent() const { return exponent_; }
  /// Saturates far outside the range that proposals care about.
  explicit operator double() const {
    return exponent_ < -1000 ? 0 : mantissa_ * power_of_two(exponent_ > 1000 ? 1000 : exponent_);
  }

  friend WideFloat operator+(const WideFloat& a, const WideFloat& b) {
    const std::int64_t gap = a.exponent_ - b.exponent_;
    if (gap > 64) return a;
    if (gap < -64) return b;
    return {a.mantissa_ * power_of_two(gap) + b.mantissa_, b.exponent_};
  }
  friend WideFloat operator-(WideFloat a) {
    a.mantissa_ = -a.mantissa_;
    return a;
  }
  friend WideFloat operator-(const WideFloat& a, const WideFloat& b) { return a + -b; }
  friend WideFloat operator*(const WideFloat& a, const WideFloat& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend WideFloat operator/(const WideFloat& a, const WideFloat& b) {
    return {a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_};
  }
  friend WideFloat abs(const WideFloat& a) { return a.mantissa_ < 0 ? -a : a; }
  friend bool operator<(const WideFloat& a, const WideFloat& b) { return (a - b).mantissa_ < 0; }
  WideFloat& operator+=(const WideFloat& other) { return *this = *this + other; }
  WideFloat& operator-=(const WideFloat& other) { return *this = *this - other; }

 private:
  double mantissa_ = 0;
  // Zero has an exponent below every other, so that adding it needs no special case.
  std::int64_t exponent_ = -(std::int64_t{1} << 60);
};

template <class Real>
constexpr bool is_exact = std::is_same_v<Real, Rational> || std::is_same_v<Real, Integer>;

/// For double, the value must be below 2^1000 in size.
template <class Real>
Real to_real(const Integer& value) {
  if constexpr (is_exact<Real>) {
    return value;
  } else {
    if (const auto word = value.to_int64()) return static_cast<double>(*word);
    std::int64_t exponent = 0;
    const double mantissa = approximate(value, exponent);
    return static_cast<Real>(WideFloat(mantissa, exponent));
  }
}

inline Integer nearest(const WideFloat& value) {
  const auto digits = static_cast<std::int64_t>(value.mantissa() * 0x1p52);
  return shifted(shifted(digits, value.exponent() - 51) + 1, -1);
}

inline Integer nearest(double value) {
  if (!(std::abs(value) < 0x1p62)) return nearest(WideFloat(value));
  return static_cast<std::int64_t>(value + std::copysign(0.5, value));
}

inline Integer nearest(const Rational& value) {
  return floor_div(2 * value.numerator() + value.denominator(), 2 * value.denominator());
}

}  // namespace knaphull::detail
