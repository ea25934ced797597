// The vertices of a problem's integer hull.
#pragma once

#include <vector>

#include "knaphull/options.hpp"
#include "knaphull/problem.hpp"

namespace knaphull {

struct Hull {
  /// In numeric lexicographic order. Empty when no integer point is feasible.
  std::vector<Point> vertices;
  /// Whether the independent verifier accepted the certificate.
  bool verified = false;
  Statistics statistics;
};

/// Exactly the vertices of the convex hull of the problem's integer points. For a fixed number of
/// variables and constraints the time is polynomial in the number of digits.
///
/// Throws InputError if the problem is malformed or its hull is unbounded, IoError if the
/// certificate or a checkpoint cannot be written, LimitReached or Interrupted as the options say,
/// and CheckFailed if the verifier refuses the answer. Safe to call from several threads at once.
Hull vertices(const Problem& problem, const Options& options = {});

}  // namespace knaphull
