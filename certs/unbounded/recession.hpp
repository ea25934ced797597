// The `recession` section: the lines and rays of an unbounded problem, and a box for its vertices.
#pragma once

#include "unbounded/reduction.hpp"

namespace knaphull::certs {

/// Reads what follows the keyword `recession`. Sets the lines and the rays, and gives the problem
/// an equation for each line, and its reach.
void check_recession(Reader& in, Reduction& reduced);

}  // namespace knaphull::certs
