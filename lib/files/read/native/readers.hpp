// Readers for knaphull's own formats.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_json(Source& source);
ProblemFile read_rows(Source& source);

}  // namespace knaphull::detail
