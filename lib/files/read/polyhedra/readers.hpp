// Readers for the formats of polyhedral software.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_normaliz(Source& source);
/// `is_named_ext` if the extension promises points.
ProblemFile read_ine(Source& source, bool is_named_ext);
ProblemFile read_porta(Source& source);
ProblemFile read_latte(Source& source);
/// The `.cost` file that goes with a LattE problem.
LinearObjective read_latte_cost(Source& source, std::size_t variables);

/// Whether `text` opens with `DIM =`.
bool has_porta_dimension(std::string_view text);

}  // namespace knaphull::detail
