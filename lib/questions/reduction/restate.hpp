// Any problem as bounds and constraints alone, which is all that the searches know.
#pragma once

#include <vector>

#include "running/run/run.hpp"

namespace knaphull::detail {

/// The rows that restate_as_rows() makes, given the polyhedron's equations and then its facets.
Rows restated_rows(const Problem& stated, std::vector<Constraint> planes);

/// Gives the run its rows. A polyhedron becomes its equations and facets, which are proved in the
/// certificate. Each congruence `a.x = b (mod m)` becomes `a.x - m k = b`, with a new free variable
/// after the others. Call it once, before the claim.
void restate_as_rows(Run& run);

}  // namespace knaphull::detail
