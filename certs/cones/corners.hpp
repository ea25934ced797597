// The `corners` step, which closes a box whose relaxation has only integer extreme points.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

/// Reads the step after its keyword.
void check_corners(Walk& walk);

}  // namespace knaphull::certs
