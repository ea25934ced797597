// The text of a Proved: the problem, the claim and the result.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

/// The function `(constant + coefficients.x) / denominator`, whose denominator is positive.
struct Affine {
  Integer denominator;
  Integer constant;
  Sparse coefficients;
};

/// What the claim of a certificate comes to.
struct Conclusion {
  /// One sentence without its full stop, to follow "Claim: ".
  std::string claim;
  std::string result;
  /// The word of `--claim` for it.
  std::string kind = {};
  /// The objective, if that is a single affine term.
  std::optional<Affine> affine = {};
  /// The forms of a shadow, and its `max` or `min`.
  std::vector<Sparse> onto = {};
  std::optional<std::string> pareto = {};
};

/// All `length` entries, with `separator` between them.
std::string vector_text(const Sparse& vector, std::size_t length, std::string_view separator);
/// Such as `3 x1 - x2 + 5`.
std::string sum_text(const Sparse& coefficients, const Integer& constant);
/// One line for each vector, after `start`.
std::string lines_of(std::string_view start, const std::vector<Sparse>& vectors,
                     std::size_t length);
/// Such as `1 vertex`.
std::string counted(std::size_t count, const char* one, const char* many);

/// The problem in the `rows` format, in its one canonical spelling.
std::string rows_text(const Problem& problem);
std::string problem_in_words(const Problem& problem);
std::string statement(const Problem& problem, const Conclusion& conclusion);

Conclusion conclude_vertices(const std::vector<Sparse>& vertices, std::size_t variables);

}  // namespace knaphull::certs
