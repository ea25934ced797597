// The generators that a grown shadow needs, and the lines of the certificate which show that.
#pragma once

#include "questions/shadow/growth.hpp"

namespace knaphull::detail {

/// Writes from the `generators` line to the last `vertex` line, and returns the vertices,
/// witnesses, rays and lines. `rows` are the run's before any recession section.
Shadow prove_generators(Run& run, const Rows& rows, const Projection& projection, Growth& growth);

}  // namespace knaphull::detail
