// The steps at the root of a linear search, which fix most variables of a large problem.
#pragma once

#include <optional>

#include "questions/linear/task.hpp"
#include "questions/linear/transcript.hpp"

namespace knaphull::detail {

/// Narrows the box by propagation, reduced costs and common divisors. Returns nothing if that
/// closes it, after which the incumbent has its best point, if there is one.
std::optional<Core> presolve(const Setting& setting);

}  // namespace knaphull::detail
