// Linear claims: a feasible point, and a cover which shows that none is better.
#pragma once

#include "problem.hpp"
#include "words.hpp"

namespace knaphull::certs {

/// Reads from the `objective` line to the end of the cover.
Conclusion check_linear(Reader& in, const Problem& problem, bool is_maximum);

}  // namespace knaphull::certs
