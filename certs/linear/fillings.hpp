// The `fillings` step: dynamic programming shows that no point of a box meets two inequalities.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

/// Reads the rest of the line, and returns only if the box has no integer point.
void check_fillings(Walk& walk);

}  // namespace knaphull::certs
