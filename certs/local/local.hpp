// The `local` step, after which a subtree carries only the rows that come near its box.
#pragma once

#include "core/problem.hpp"

namespace knaphull::certs {

/// Reads the rest of the line. Returns a problem whose feasible points include those of `box`, and
/// are feasible for `problem`. Leaves in `box` only the ranges of its rows.
Problem check_local(Reader& in, const Problem& problem, Box& box);

}  // namespace knaphull::certs
