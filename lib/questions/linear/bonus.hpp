// The part of a knapsack's profits that does not follow its weights.
#pragma once

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// The shortest integer vector that is a rational combination of the two, or nothing (an empty
/// vector) unless it is much shorter than the weights. Where each profit is the weight plus one of
/// a few round bonuses, it holds those bonuses.
Point bonus_form(const Point& weights, const Point& profits);

}  // namespace knaphull::detail
