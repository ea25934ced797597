// A linear claim from the problem to the verdict.
#pragma once

#include <functional>
#include <vector>

#include "knaphull/optimize.hpp"
#include "questions/linear/race.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

/// An integer point of the run's rows, which may be unbounded, if they have one.
std::optional<Point> any_integer_point(Run& run);

/// Finishes a run that has its rows, and no claim yet.
using Fallback = std::function<Optimum(Run&)>;

/// The maximum for `sense` 1 and the minimum for -1, with the given strategies. Where the points
/// that would be better are unbounded over the reals, `fallback` answers; without one, throws
/// Unbounded.
Optimum optimize_linear(const Problem& problem, const LinearObjective& objective, int sense,
                        const Options& options, const std::vector<StrategyMaker>& makers,
                        const Fallback& fallback = nullptr);

}  // namespace knaphull::detail
