// The adaptive method: picks the search that suits the problem and cuts its tree into units.
#pragma once

#include "foundation/proof/cover_plan.hpp"
#include "questions/search/walk.hpp"

namespace knaphull::detail {

/// `rows` must outlive the plan. Throws InputError if the relaxation is unbounded.
CoverPlan plan_adaptive_cover(const Rows& rows, const SearchSettings& settings);

}  // namespace knaphull::detail
