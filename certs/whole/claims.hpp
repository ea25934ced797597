// Chooses the sections of a certificate by its claim.
#pragma once

#include "core/words.hpp"
#include "unbounded/reduction.hpp"

namespace knaphull::certs {

/// Reads from just after the keyword `claim` to just after the keyword `end`.
Conclusion check_claim(Reader& in, const Problem& stated, const Reduction& reduced);

}  // namespace knaphull::certs
