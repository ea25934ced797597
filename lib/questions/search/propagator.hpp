// Narrows a box with the constraints, and writes the steps that prove it.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "foundation/proof/tighten.hpp"
#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

/// Each method returns false if it closed the box.
class Propagator {
 public:
  Propagator(const Rows& rows, const std::function<void()>& poll);

  /// Uses one constraint at a time.
  bool propagate(Box& box, Steps& steps);

  /// With one constraint, propagate() already finds what linear programming would.
  [[nodiscard]] bool needs_programs() const { return simplex_.has_value(); }
  /// Gives the row the range that it has over the real points of the box.
  bool narrow(std::size_t row, Box& box, Steps& steps);

 private:
  const Rows& rows_;
  std::vector<Identity> constraints_;
  std::optional<Simplex> simplex_;
};

}  // namespace knaphull::detail
