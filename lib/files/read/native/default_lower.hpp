// A JSON system without `lower` gets `x >= 0`, which its author may not know.
#pragma once

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// Whether the rows and upper bounds look written for variables that may be negative. The
/// problem has only bounds and constraints.
bool suggests_negative_values(const Problem& problem);

}  // namespace knaphull::detail
