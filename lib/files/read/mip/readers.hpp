// Readers for the formats of MIP solvers.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_lp(Source& source, bool all_integer);
ProblemFile read_mps(Source& source, bool all_integer);

}  // namespace knaphull::detail
