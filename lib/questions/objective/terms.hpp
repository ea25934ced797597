// The `objective` section of a certificate.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "questions/bounding/formula.hpp"
#include "questions/objective/convex.hpp"
#include "questions/objective/syntax.hpp"

namespace knaphull::detail {

/// The format's estimate of the length of a function's values, `fixed + degree * B` for coordinates
/// of `B` bits.
struct Size {
  /// Whether the verifier allows it.
  [[nodiscard]] bool is_within_limit(std::size_t coordinate_bits) const;
  /// Throws InputError unless it does.
  void require_within_limit(std::size_t coordinate_bits) const;

  std::size_t fixed = 0;
  std::size_t degree = 0;
};

struct ObjectiveSection {
  std::string lines;
  Size size;
  Formula formula;
};

/// The terms of the objective, with their heading. Applies the verifier's composition rules, and
/// throws InputError, naming the part at fault, if they do not give the curvature that `goal`
/// needs.
ObjectiveSection objective_section(const Syntax& syntax, const Problem& problem, Goal goal,
                                   const std::function<void()>& poll);

}  // namespace knaphull::detail
