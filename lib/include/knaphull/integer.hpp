// Integers of any size: two overflow-checked machine words that promote to FLINT.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace knaphull {

/// An exact integer with value semantics. Division by zero throws std::domain_error.
class Integer {
 public:
  Integer() = default;
  template <std::integral T>
    requires(sizeof(T) <= sizeof(std::int64_t))
  Integer(T value)
      : low_(static_cast<std::int64_t>(value)), high_(std::is_unsigned_v<T> && low_ < 0 ? 1 : 0) {}
  /// Reads an optional sign and decimal digits. Throws InputError on anything else.
  explicit Integer(std::string_view decimal);

  Integer(const Integer& other) : low_(other.low_), high_(other.high_) {
    if (is_big()) [[unlikely]] {
      high_ = 0;
      assign_big(other);
    }
  }
  Integer(Integer&& other) noexcept : low_(other.low_), high_(std::exchange(other.high_, 0)) {}
  Integer& operator=(const Integer& other) {  // NOLINT(bugprone-unhandled-self-assignment)
    if ((high_ | other.high_) == 0) [[likely]] {
      low_ = other.low_;
    } else if (is_big() || other.is_big()) {
      assign_big(other);
    } else {
      low_ = other.low_;
      high_ = other.high_;
    }
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(low_, other.low_);
    std::swap(high_, other.high_);
    return *this;
  }
  ~Integer() {
    if (is_big()) [[unlikely]] {
      release(low_);
    }
  }

  Integer& operator+=(const Integer& other) {
    std::int64_t sum = 0;
    if ((high_ | other.high_) != 0 || __builtin_add_overflow(low_, other.low_, &sum)) [[unlikely]] {
      add_long(other, false);
    } else {
      low_ = sum;
    }
    return *this;
  }
  Integer& operator-=(const Integer& other) {
    std::int64_t rest = 0;
    if ((high_ | other.high_) != 0 || __builtin_sub_overflow(low_, other.low_, &rest))
        [[unlikely]] {
      add_long(other, true);
    } else {
      low_ = rest;
    }
    return *this;
  }
  Integer& operator*=(const Integer& other) {
    std::int64_t product = 0;
    if ((high_ | other.high_) != 0 || __builtin_mul_overflow(low_, other.low_, &product))
        [[unlikely]] {
      multiply_long(other);
    } else {
      low_ = product;
    }
    return *this;
  }
  /// Adds `a * b` without a temporary.
  void add_product(const Integer& a, const Integer& b) {
    std::int64_t value = 0;
    if ((high_ | a.high_ | b.high_) != 0 || __builtin_mul_overflow(a.low_, b.low_, &value) ||
        __builtin_add_overflow(low_, value, &value)) [[unlikely]] {
      add_product_long(a, b, false);
    } else {
      low_ = value;
    }
  }
  /// Subtracts `a * b` without a temporary.
  void subtract_product(const Integer& a, const Integer& b) {
    std::int64_t value = 0;
    if ((high_ | a.high_ | b.high_) != 0 || __builtin_mul_overflow(a.low_, b.low_, &value) ||
        __builtin_sub_overflow(low_, value, &value)) [[unlikely]] {
      add_product_long(a, b, true);
    } else {
      low_ = value;
    }
  }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend Integer operator-(const Integer& a) { return Integer() - a; }
  friend Integer abs(const Integer& a) {
    if (a.high_ == 0 && a.low_ != big_mark) [[likely]] {
      return a.low_ < 0 ? -a.low_ : a.low_;
    }
    return a.sign() < 0 ? -a : a;
  }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.high_ == b.high_ && (a.low_ == b.low_ || (a.is_big() && compare_long(a, b) == 0));
  }
  friend bool operator<(const Integer& a, const Integer& b) {
    if ((a.high_ | b.high_) == 0) [[likely]] {
      return a.low_ < b.low_;
    }
    return compare_long(a, b) < 0;
  }
  friend bool operator>(const Integer& a, const Integer& b) { return b < a; }
  friend bool operator<=(const Integer& a, const Integer& b) { return !(b < a); }
  friend bool operator>=(const Integer& a, const Integer& b) { return !(a < b); }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return (a.high_ | b.high_) == 0 ? a.low_ <=> b.low_ : compare_long(a, b) <=> 0;
  }

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const {
    if (high_ != 0) [[unlikely]] {
      return compare_long(*this, Integer());
    }
    return static_cast<int>(low_ > 0) - static_cast<int>(low_ < 0);
  }
  [[nodiscard]] bool is_zero() const { return (high_ | low_) == 0; }
  /// The number of bits of the absolute value; 0 for zero.
  [[nodiscard]] std::size_t bit_length() const {
    const auto word = static_cast<std::uint64_t>(low_);
    return high_ == 0 ? std::bit_width(low_ < 0 ? 0 - word : word) : long_bit_length();
  }
  /// The value, if it fits.
  [[nodiscard]] std::optional<std::int64_t> to_int64() const {
    return high_ == 0 ? std::optional(low_) : std::nullopt;
  }
  [[nodiscard]] std::string to_string() const;

 private:
  friend struct IntegerAccess;

  static constexpr std::int64_t big_mark = std::numeric_limits<std::int64_t>::min();

  [[nodiscard]] bool is_big() const { return high_ == big_mark; }

  static void release(std::int64_t handle) noexcept;
  void assign_big(const Integer& other);
  void add_long(const Integer& other, bool subtract);
  void multiply_long(const Integer& other);
  void add_product_long(const Integer& a, const Integer& b, bool subtract);
  [[nodiscard]] std::size_t long_bit_length() const;
  static int compare_long(const Integer& a, const Integer& b);

  // Below 2^126 in size the value is `low_ + high_ * 2^64`. Both words are signed, so that one test
  // of high_ finds the values that fit a word. Otherwise high_ is big_mark and low_ is an fmpz.
  std::int64_t low_ = 0;
  std::int64_t high_ = 0;
};

/// `a / b`, rounded down.
Integer floor_div(const Integer& a, const Integer& b);
/// `a / b`, rounded up.
Integer ceil_div(const Integer& a, const Integer& b);
/// The greatest common divisor, never negative.
Integer gcd(const Integer& a, const Integer& b);
Integer pow(const Integer& base, std::uint64_t exponent);
std::ostream& operator<<(std::ostream& out, const Integer& value);

}  // namespace knaphull
