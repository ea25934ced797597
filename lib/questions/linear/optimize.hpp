// A linear claim from the problem to the verdict.
#pragma once

#include <vector>

#include "knaphull/optimize.hpp"
#include "questions/linear/race.hpp"

namespace knaphull::detail {

/// What maximize() does for `sense` 1 and minimize() for -1, with the given strategies.
Optimum optimize_linear(const Problem& problem, const LinearObjective& objective, int sense,
                        const Options& options, const std::vector<StrategyMaker>& makers);

}  // namespace knaphull::detail
