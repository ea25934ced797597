// Steps 1 and 2 of the paper's algorithm, and of Hayes and Larman's, as a cover.
#pragma once

#include "foundation/proof/cover_plan.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

/// The whole cover from the root on, for the method that the run's options name. Sets
/// `statistics.epsilon`; boxes are counted through Steps::boxes. The plan refers to `run`.
/// Throws InputError unless the problem is a plain knapsack and a given epsilon is safe.
CoverPlan plan_paper_cover(Run& run, Statistics& statistics);

}  // namespace knaphull::detail
