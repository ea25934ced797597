// The question that the user asks with --claim, --profits, --onto and --pareto.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/words.hpp"
#include "objectives/term.hpp"

namespace knaphull::certs {

struct Goal {
  std::optional<std::string> claim;
  std::optional<std::vector<Fraction>> profits;
  std::optional<std::vector<Sparse>> onto;
  std::optional<std::string> pareto;
};

/// An integer, `p/q`, or a decimal with an optional exponent.
std::optional<Fraction> parse_fraction(std::string_view text);

/// `0`, or a sum of terms such as `x2`, `-3*x4` or `+ 3 x4`.
std::optional<Sparse> parse_form(std::string_view text);

/// Why the conclusion does not answer the question, if it does not.
std::optional<std::string> mismatch(const Goal& goal, const Conclusion& conclusion,
                                    std::size_t variables);

}  // namespace knaphull::certs
