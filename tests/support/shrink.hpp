// The steps by which a failing problem is made simpler.
#pragma once

#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::test {

/// Problems with one variable or constraint fewer, or with numbers nearer to zero, boldest first.
/// They may be unbounded.
std::vector<Problem> simpler_problems(const Problem& problem);

}  // namespace knaphull::test
