// Readers for the formats of polyhedral software.
// Each leaves its notes in the source, and fails through it.
#pragma once

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

ProblemFile read_normaliz(Source& source);
ProblemFile read_ine(Source& source);
ProblemFile read_latte(Source& source);
/// The `.cost` file that goes with a LattE problem.
LinearObjective read_latte_cost(Source& source, std::size_t variables);

}  // namespace knaphull::detail
