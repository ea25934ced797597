// The `table` step: dynamic programming shows that a separable gain is too low throughout a box.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

/// Reads the rest of the line, and returns only if the box has no better point.
void check_table(Walk& walk);

}  // namespace knaphull::certs
