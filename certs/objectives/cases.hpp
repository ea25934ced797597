// The cases of a convex optimum by bounding, each of which has a bound.
#pragma once

#include <vector>

#include "core/walk.hpp"
#include "linear/bounds.hpp"
#include "objectives/gain.hpp"

namespace knaphull::certs {

/// Its bound shows that the nodes are below the threshold at each feasible point.
struct Case {
  const Gain& gain;
  std::vector<const GainNode*> nodes;  // those of the inner gain that remain
  const Integer& threshold;            // θ
};

/// Requires that the walk is in the bound of a case.
const Case& case_of(const Walk& walk);

/// Reads CASES. Returns only if no feasible point of the region has more of the inner gain than
/// `optimum` has.
void check_cases(Reader& in, const Region& region, const Gain& gain, const Sparse& optimum);

}  // namespace knaphull::certs
