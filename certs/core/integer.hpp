// Integers of any size: 128-bit arithmetic while nothing overflows, and FLINT beyond that.
#pragma once

#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>

namespace knaphull::certs {

/// The limits measure numbers in words of 60 bits, which either checker holds without allocating.
constexpr std::size_t bits_per_word = 60;
constexpr std::size_t words_of_bits(std::size_t bits) {
  return bits <= bits_per_word ? 1 : (bits - 1) / bits_per_word + 1;
}
/// A number of over two words has a block of memory to itself.
constexpr std::size_t size_of_words(std::size_t words) { return words <= 2 ? words : words + 7; }

class Integer {
 public:
  Integer() = default;
  Integer(std::int64_t value) : low_(value), high_(value >> 63) {}
  Integer(const Integer& other) { *this = other; }
  Integer(Integer&& other) noexcept
      : low_(std::exchange(other.low_, 0)), high_(std::exchange(other.high_, 0)) {}
  ~Integer() {
    if (is_big()) release();
  }
  Integer& operator=(const Integer& other) {  // NOLINT(bugprone-unhandled-self-assignment)
    if (is_big() || other.is_big()) return apply(Operation::copy, other, other);
    low_ = other.low_;
    high_ = other.high_;
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(low_, other.low_);
    std::swap(high_, other.high_);
    return *this;
  }

  /// `digits` holds one or more decimal digits and nothing else.
  static Integer from_digits(std::string_view digits);
  [[nodiscard]] std::string to_string() const;

  [[nodiscard]] bool is_zero() const { return (low_ | high_) == 0; }
  [[nodiscard]] bool is_word() const { return __builtin_expect(high_ == low_ >> 63, 1) != 0; }
  /// Requires `is_word()`.
  [[nodiscard]] std::int64_t word() const { return low_; }
  /// The value modulo 2^64.
  [[nodiscard]] std::uint64_t low_word() const {
    if (!is_big()) return static_cast<std::uint64_t>(low_);
    const Integer modulus = Integer(INT64_MIN) * -2;
    return static_cast<std::uint64_t>((*this - floor_div(*this, modulus) * modulus).low_);
  }
  /// The length of the absolute value in binary.
  [[nodiscard]] std::size_t bits() const {
    const auto word = static_cast<std::uint64_t>(low_);
    return is_word() ? std::bit_width(low_ < 0 ? 0 - word : word) : long_bits();
  }
  /// The first `count` of those bits, at most 24, with zeros after a short value. Requires that the
  /// value is not negative.
  [[nodiscard]] std::uint64_t leading(int count) const {
    if (!is_word()) return long_leading(count);
    return low_ == 0 ? 0 : low_word() << std::countl_zero(low_word()) >> (64 - count);
  }
  [[nodiscard]] std::size_t words() const {
    constexpr std::int64_t bound = std::int64_t{1} << bits_per_word;
    return is_word() && -bound < low_ && low_ < bound ? 1 : words_of_bits(bits());
  }

  Integer& operator+=(const Integer& other) {
    Wide sum = 0;
    if (is_big() || other.is_big() || __builtin_add_overflow(wide(), other.wide(), &sum) ||
        !store(sum)) {
      apply(Operation::add, *this, other);
    }
    return *this;
  }
  Integer& operator-=(const Integer& other) {
    Wide difference = 0;
    if (is_big() || other.is_big() || __builtin_sub_overflow(wide(), other.wide(), &difference) ||
        !store(difference)) {
      apply(Operation::subtract, *this, other);
    }
    return *this;
  }
  /// Adds `a * b`.
  void add_product(const Integer& a, const Integer& b) {
    Wide sum = 0;
    if (!a.is_word() || !b.is_word() || is_big() ||
        __builtin_add_overflow(wide(), Wide{a.low_} * b.low_, &sum) || !store(sum)) {
      add_long_product(a, b);
    }
  }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator-(const Integer& a) { return Integer() - a; }
  friend Integer operator*(const Integer& a, const Integer& b) {
    Integer product;
    product.add_product(a, b);
    return product;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.is_big() || b.is_big() ? compare_big(a, b) <=> 0 : a.wide() <=> b.wide();
  }
  // The compiler would derive these from <=>, at twice the cost.
  friend bool operator==(const Integer& a, const Integer& b) {
    return a.is_big() || b.is_big() ? compare_big(a, b) == 0 : a.wide() == b.wide();
  }
  friend bool operator<(const Integer& a, const Integer& b) {
    return a.is_big() || b.is_big() ? compare_big(a, b) < 0 : a.wide() < b.wide();
  }
  friend bool operator>(const Integer& a, const Integer& b) { return b < a; }
  friend bool operator<=(const Integer& a, const Integer& b) { return !(b < a); }
  friend bool operator>=(const Integer& a, const Integer& b) { return !(a < b); }

  /// The quotient rounded down. Requires `b != 0`.
  friend Integer floor_div(const Integer& a, const Integer& b) {
    if (!a.is_word() || !b.is_word() || b.low_ < 0) return long_floor_div(a, b);
    return a.low_ / b.low_ - (a.low_ % b.low_ < 0 ? 1 : 0);
  }
  /// The quotient rounded up. Requires `b != 0`.
  friend Integer ceil_div(const Integer& a, const Integer& b) {
    if (!a.is_word() || !b.is_word() || b.low_ < 0) return -floor_div(-a, b);
    return a.low_ / b.low_ + (a.low_ % b.low_ > 0 ? 1 : 0);
  }
  friend Integer abs(const Integer& a) { return a < 0 ? -a : a; }
  friend Integer gcd(const Integer& a, const Integer& b) {
    if (a.words() == 1 && b.words() == 1) {
      return a.low_ == 0 ? abs(b) : std::gcd(a.low_, b.low_ % a.low_);
    }
    return std::move(Integer().apply(Operation::gcd, a, b));
  }
  /// Requires `a >= 0`.
  friend Integer floor_sqrt(const Integer& a) {
    return std::move(Integer().apply(Operation::floor_sqrt, a, a));
  }

  /// Frees what FLINT keeps for the calling thread. For a thread that is about to end.
  static void release_thread_cache();

 private:
  __extension__ using Wide = __int128;
  class Operand;
  enum class Operation { copy, add, subtract, add_product, floor_div, gcd, floor_sqrt };
  static constexpr std::int64_t big_mark = INT64_MIN;

  [[nodiscard]] bool is_big() const { return __builtin_expect(high_ == big_mark, 0) != 0; }
  [[nodiscard]] Wide wide() const { return Wide{high_} << 64 | static_cast<std::uint64_t>(low_); }
  /// Requires `!is_big()`. Fails, and changes nothing, if `value` would look like a big number.
  bool store(Wide value) {
    if (static_cast<std::int64_t>(value >> 64) == big_mark) return false;
    low_ = static_cast<std::int64_t>(value);
    high_ = static_cast<std::int64_t>(value >> 64);
    return true;
  }

  /// Has FLINT put the result in `*this`, which `a` and `b` may be.
  Integer& apply(Operation operation, const Integer& a, const Integer& b);
  void add_long_product(const Integer& a, const Integer& b);
  static Integer long_floor_div(const Integer& a, const Integer& b);
  static int compare_big(const Integer& a, const Integer& b);
  [[nodiscard]] std::size_t long_bits() const;
  [[nodiscard]] std::uint64_t long_leading(int count) const;
  void shrink();
  void release();

  // The halves of a 128-bit value; or `high_` is `big_mark`, and `low_` is a FLINT integer of more
  // than 126 bits.
  std::int64_t low_ = 0;
  std::int64_t high_ = 0;
};

}  // namespace knaphull::certs
