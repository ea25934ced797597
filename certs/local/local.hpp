// The `local` step, after which a subtree carries only the rows that come near its box.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

/// Reads the rest of the line, and enters a problem whose feasible points include those of the box,
/// and are feasible for the present one. The box keeps only the ranges of its rows.
void check_local(Walk& walk);

}  // namespace knaphull::certs
