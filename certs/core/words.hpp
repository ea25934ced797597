// The text of a Proved: the problem, the claim and the result.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem.hpp"
#include "objectives/term.hpp"

namespace knaphull::certs {

/// What the claim of a certificate comes to.
struct Conclusion {
  /// One sentence without its full stop, to follow "Claim: ".
  std::string claim;
  std::string result;
  /// The word of `--claim` for it.
  std::string kind = {};
  /// The objective, if that is a single affine term.
  std::optional<Term> affine = {};
};

struct Generators {
  std::vector<Sparse> vertices;
  std::vector<Sparse> rays;
  std::vector<Sparse> lines;
};

/// All `length` entries, with `separator` between them.
std::string vector_text(const Sparse& vector, std::size_t length, std::string_view separator);
/// Such as `3 x1 - x2 + 5`.
std::string sum_text(const Sparse& coefficients, const Integer& constant);
/// An integer or a reduced fraction. Requires `denominator > 0`.
std::string fraction_text(const Integer& numerator, const Integer& denominator);

/// The problem in the `rows` format, in its one canonical spelling.
std::string rows_text(const Problem& problem);
std::string problem_in_words(const Problem& problem);
std::string statement(const Problem& problem, const Conclusion& conclusion);

Conclusion conclude_vertices(const std::vector<Sparse>& vertices, std::size_t variables);
Conclusion conclude_generators(const Generators& hull, std::size_t variables);
Conclusion conclude_infeasible();
Conclusion conclude_optimum(bool is_maximum, const std::string& objective, const std::string& value,
                            const Sparse& point, std::size_t variables);

}  // namespace knaphull::certs
