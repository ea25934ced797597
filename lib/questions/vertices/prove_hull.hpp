// The part that every claim about the hull shares: the cover, then the verdicts.
#pragma once

#include <string>
#include <vector>

#include "knaphull/hull.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

struct ProvedHull {
  /// Not yet verified: the caller adds its own sections and finishes the run.
  Hull hull;
  /// Every candidate, in the order of the certificate.
  std::vector<Point> candidates;
};

/// Writes the cover and the verdicts, by the method that the run's options name.
ProvedHull prove_hull(Run& run);

/// What vertices() does, with the units handed to `scheduler`.
Hull scheduled_vertices(const Problem& problem, const Options& options, Scheduler scheduler);

}  // namespace knaphull::detail
