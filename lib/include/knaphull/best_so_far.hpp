// What the search for an optimum knows before it has finished.
#pragma once

#include <optional>
#include <vector>

#include "knaphull/rational.hpp"

namespace knaphull {

/// None of this is proved: no certificate covers it, and no verifier has seen it.
struct BestSoFar {
  /// That of `point`, if a feasible one has been found.
  std::optional<Rational> value;
  std::vector<Integer> point;
  /// No point does better than this, if it is known.
  std::optional<Rational> bound;
};

}  // namespace knaphull
