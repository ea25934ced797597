// Readers for the formats of MIP solvers.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_lp(Source& source, const ReadOptions& options);
ProblemFile read_mps(Source& source, const ReadOptions& options);

}  // namespace knaphull::detail
