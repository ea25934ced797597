// Operations on integers that only the library needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "knaphull/integer.hpp"

namespace knaphull::detail {

/// For code that calls FLINT itself: frees what FLINT keeps for this thread when the thread ends.
void release_flint_cache_with_thread();
/// `a / b`, where `b` is known to divide `a`.
Integer exact_div(const Integer& a, const Integer& b);
Integer shifted_far(const Integer& value, std::int64_t bits);
/// `value * 2^bits`, rounded down when `bits` is negative.
inline Integer shifted(const Integer& value, std::int64_t bits) {
  if (const auto word = value.to_int64(); word && bits <= 0 && bits > -64) return *word >> -bits;
  return shifted_far(value, bits);
}
/// About `16 log2(value)` plus a constant, for a value that is not negative. It never falls.
inline std::int64_t logarithm(const Integer& value) {
  const auto bits = static_cast<std::int64_t>(value.bit_length());
  return bits * 16 + *shifted(value, 5 - bits).to_int64() % 16;
}
/// The square root of a non-negative value, rounded down.
Integer floor_sqrt(const Integer& value);
/// About `value / 2^exponent`. The exponent is chosen so that the result is below 2^128.
double approximate(const Integer& value, std::int64_t& exponent);
std::uint64_t low_word_of_large(const Integer& value);
/// The value modulo 2^64.
inline std::uint64_t low_word(const Integer& value) {
  if (const auto word = value.to_int64()) return static_cast<std::uint64_t>(*word);
  return low_word_of_large(value);
}
constexpr std::size_t longest_short_decimal = 40;
/// Writes the value at `out` and returns its end, or returns null if it might be too long for that.
char* write_short_decimal(char* out, const Integer& value);
void append_decimal(std::string& text, const Integer& value);

}  // namespace knaphull::detail
