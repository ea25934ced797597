// The adaptive method: picks the search that suits the problem and cuts its tree into units.
#pragma once

#include "foundation/proof/cover_plan.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

/// `rows` must outlive the plan. `reach` is as for prove_root_box(), which may throw.
CoverPlan plan_adaptive_cover(const Rows& rows, const SearchSettings& settings,
                              const Box& reach = {});

}  // namespace knaphull::detail
