// Readers for lists of items.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_ukp(Source& source);
ProblemFile read_csv(Source& source, const ReadOptions& options);

/// Whether some row of `text` is the header of a table of items.
bool has_item_header(std::string_view text);

}  // namespace knaphull::detail
