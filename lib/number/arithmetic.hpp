// Operations on integers that only the library needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "knaphull/integer.hpp"

namespace knaphull::detail {

/// `a / b`, where `b` is known to divide `a`.
Integer exact_div(const Integer& a, const Integer& b);
/// `value * 2^bits`, rounded down when `bits` is negative.
Integer shifted(const Integer& value, std::int64_t bits);
/// The square root of a non-negative value, rounded down.
Integer floor_sqrt(const Integer& value);
/// About `value / 2^exponent`. The exponent is chosen so that the result is below 2^128.
double approximate(const Integer& value, std::int64_t& exponent);
void append_decimal(std::string& text, const Integer& value);

}  // namespace knaphull::detail
