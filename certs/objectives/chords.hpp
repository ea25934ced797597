// The `chords` step: an affine function above the gain in the box, which is high at a better point.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

/// Reads the rest of the line, and adds the row.
void check_chords(Walk& walk);

}  // namespace knaphull::certs
