// What the commands do where the problem comes with the forms of a shadow.
#pragma once

#include "front/cli/answer.hpp"

namespace knaphull::cli {

/// Computes the shadow, and answers `vertices`, `generators`, `facets`, `audit` or `plot` for it.
Answer shadow_answer(const Request& request, const ProblemFile& file, const Options& options);

}  // namespace knaphull::cli
