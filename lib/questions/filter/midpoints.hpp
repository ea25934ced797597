// A shortcut for step 3. Nearly every box's point lies halfway between two other feasible points,
// and a short lattice vector shows that far more cheaply than a linear program.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "knaphull/options.hpp"
#include "questions/search/mirrors.hpp"

namespace knaphull::detail {

struct Midpoints {
  Mirrors mirrors;
  /// For each candidate: a mirror along which it may move both ways, if one was found.
  std::vector<std::optional<std::size_t>> mirror_of;
};

/// The rows must be those of a plain knapsack.
Midpoints find_midpoints(const Rows& rows, const std::vector<Point>& candidates,
                         Arithmetic arithmetic, const std::function<void()>& poll);

}  // namespace knaphull::detail
