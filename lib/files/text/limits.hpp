// What the readers accept. docs/formats.md states the same figures.
#pragma once

#include <cstddef>

namespace knaphull::detail {

constexpr std::size_t max_file_bytes = std::size_t{128} << 20;
/// Of one number as written, and of a row's common denominator.
constexpr std::size_t max_number_digits = 100'000;
constexpr std::size_t max_decimal_exponent = 10'000;
/// Exponents and common denominators let a short text stand for long numbers. This caps the digits
/// that they add to a whole file, and so keeps reading linear.
constexpr std::size_t max_added_digits = 100'000'000;
/// Variables and constraints together stay within the verifier's default limit on rows.
constexpr std::size_t max_variables = 50'000;
constexpr std::size_t max_constraints = 50'000;
/// Variables times constraints, because a Problem is dense.
constexpr std::size_t max_matrix_entries = 10'000'000;
constexpr std::size_t max_json_depth = 16;
constexpr std::size_t max_table_columns = 100'000;

}  // namespace knaphull::detail
