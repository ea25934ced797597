// The `corners` step, which closes a box whose relaxation has only integer extreme points.
#pragma once

#include <vector>

#include "core/problem.hpp"

namespace knaphull::certs {

/// Reads the step after its keyword, and appends its `point` lines to `candidates`.
void check_corners(Reader& in, const Rows& rows, const Box& box, std::vector<Sparse>& candidates);

}  // namespace knaphull::certs
