// Linear claims: a feasible point, and a cover which shows that none is better.
#pragma once

#include "core/problem.hpp"
#include "core/words.hpp"

namespace knaphull::certs {

/// Reads from the `objective` line to the end of the cover.
/// The objective and the result speak of the first `stated` variables.
Conclusion check_linear(Reader& in, const Problem& problem, std::size_t stated, bool is_maximum);

}  // namespace knaphull::certs
