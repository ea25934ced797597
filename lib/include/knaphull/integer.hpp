// Integers of any size: two overflow-checked machine words that promote to FLINT.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace knaphull {

/// An exact integer with value semantics. Division by zero throws std::domain_error.
class Integer {
  __extension__ using Wide = __int128;
  __extension__ using UnsignedWide = unsigned __int128;

 public:
  Integer() = default;
  template <std::integral T>
    requires(sizeof(T) <= sizeof(std::int64_t))
  Integer(T value) {
    store(static_cast<Wide>(value));
  }
  /// Reads an optional sign and decimal digits. Throws InputError on anything else.
  explicit Integer(std::string_view decimal);

  Integer(const Integer& other) : low_(other.low_), high_(other.high_) {
    if (other.is_big()) [[unlikely]] {
      high_ = 0;
      assign_big(other);
    }
  }
  Integer(Integer&& other) noexcept : low_(other.low_), high_(std::exchange(other.high_, 0)) {}
  Integer& operator=(const Integer& other) {
    if (is_big() || other.is_big()) [[unlikely]] {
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
      release();
    }
  }

  Integer& operator+=(const Integer& other) {
    Wide sum = 0;
    if (is_big() || other.is_big() || __builtin_add_overflow(wide(), other.wide(), &sum) ||
        !try_store(sum)) [[unlikely]] {
      add_big(other, false);
    }
    return *this;
  }
  Integer& operator-=(const Integer& other) {
    Wide difference = 0;
    if (is_big() || other.is_big() || __builtin_sub_overflow(wide(), other.wide(), &difference) ||
        !try_store(difference)) [[unlikely]] {
      add_big(other, true);
    }
    return *this;
  }
  Integer& operator*=(const Integer& other) {
    if (is_word() && other.is_word()) [[likely]] {
      store(Wide{word()} * other.word());
    } else {
      multiply_big(other);
    }
    return *this;
  }
  /// Adds `a * b` without a temporary.
  void add_product(const Integer& a, const Integer& b) {
    Wide sum = 0;
    if (is_big() || !a.is_word() || !b.is_word() ||
        __builtin_add_overflow(wide(), Wide{a.word()} * b.word(), &sum) || !try_store(sum))
        [[unlikely]] {
      add_product_big(a, b, false);
    }
  }
  /// Subtracts `a * b` without a temporary.
  void subtract_product(const Integer& a, const Integer& b) {
    Wide sum = 0;
    if (is_big() || !a.is_word() || !b.is_word() ||
        __builtin_sub_overflow(wide(), Wide{a.word()} * b.word(), &sum) || !try_store(sum))
        [[unlikely]] {
      add_product_big(a, b, true);
    }
  }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend Integer operator-(const Integer& a) { return Integer() - a; }
  friend Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.high_ == b.high_ && (a.low_ == b.low_ || (a.is_big() && compare_big(a, b) == 0));
  }
  friend bool operator<(const Integer& a, const Integer& b) {
    return a.is_big() || b.is_big() ? compare_big(a, b) < 0 : a.wide() < b.wide();
  }
  friend bool operator>(const Integer& a, const Integer& b) { return b < a; }
  friend bool operator<=(const Integer& a, const Integer& b) { return !(b < a); }
  friend bool operator>=(const Integer& a, const Integer& b) { return !(a < b); }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.is_big() || b.is_big() ? compare_big(a, b) <=> 0 : a.wide() <=> b.wide();
  }

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const {
    if (is_big()) [[unlikely]] {
      return compare_big(*this, Integer());
    }
    return high_ < 0 ? -1 : static_cast<int>(!is_zero());
  }
  [[nodiscard]] bool is_zero() const { return high_ == 0 && low_ == 0; }
  /// The number of bits of the absolute value; 0 for zero.
  [[nodiscard]] std::size_t bit_length() const;
  /// The value, if it fits.
  [[nodiscard]] std::optional<std::int64_t> to_int64() const {
    return is_word() ? std::optional(word()) : std::nullopt;
  }
  [[nodiscard]] std::string to_string() const;

 private:
  friend struct IntegerAccess;

  // This high word marks a value too large for two words. The low word then holds an fmpz.
  static constexpr std::int64_t big_mark = std::numeric_limits<std::int64_t>::min();

  [[nodiscard]] bool is_big() const { return high_ == big_mark; }
  [[nodiscard]] bool is_word() const { return high_ == word() >> 63; }
  [[nodiscard]] std::int64_t word() const { return static_cast<std::int64_t>(low_); }
  [[nodiscard]] Wide wide() const {
    return static_cast<Wide>(static_cast<UnsignedWide>(high_) << 64 | low_);
  }
  void store(Wide value) {
    low_ = static_cast<std::uint64_t>(value);
    high_ = static_cast<std::int64_t>(value >> 64);
  }
  bool try_store(Wide value) {
    if (static_cast<std::int64_t>(value >> 64) == big_mark) return false;
    store(value);
    return true;
  }

  void release() noexcept;
  void assign_big(const Integer& other);
  void add_big(const Integer& other, bool subtract);
  void multiply_big(const Integer& other);
  void add_product_big(const Integer& a, const Integer& b, bool subtract);
  static int compare_big(const Integer& a, const Integer& b);

  std::uint64_t low_ = 0;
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
