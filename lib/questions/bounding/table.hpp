// Dynamic programming over the capacity, for a sum of functions of one variable each.
#pragma once

#include <memory>
#include <string>

#include "questions/bounding/quest.hpp"

namespace knaphull::detail {

/// Null unless the gain is such a sum, there is at most one constraint, the ranges are short and
/// the numbers fit machine words. All three must outlive it.
std::unique_ptr<Seeker> seek_by_table(const Quest& quest, const Gain& gain, Leader& leader);
/// The step `table`, which shows that no point has the gain `needed`. Empty if there is no such
/// search.
std::string table_step(const Quest& quest, const Gain& gain, const Integer& needed);

}  // namespace knaphull::detail
