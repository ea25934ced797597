// The cover of a certificate, as a top tree whose open boxes are independent units.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "foundation/proof/steps.hpp"

namespace knaphull::detail {

struct CoverPlan {
  /// The top tree in preorder. The subtree of unit `i` belongs after `top[i]`, so there is one
  /// more piece than there are units.
  std::vector<Steps> top;
  /// Writes the whole subtree of a unit. Deterministic, and safe on several threads at once.
  std::function<void(std::size_t unit, Steps& steps)> expand;
};

}  // namespace knaphull::detail
