// Certified optima of linear objectives.
#pragma once

#include "knaphull/options.hpp"
#include "knaphull/problem.hpp"

namespace knaphull {

struct Optimum {
  /// False when no integer point is feasible. `value` and `point` then mean nothing.
  bool feasible = false;
  Rational value;
  Point point;
  /// Whether the independent verifier accepted the certificate.
  bool verified = false;
  /// True when the objective was a callable, whose convexity nothing has checked.
  bool convexity_assumed = false;
  Statistics statistics;
};

/// The greatest value of a linear objective, by branch and bound: the vertices are not listed.
/// Where the points as good as the best are unbounded, the generators are listed instead. Throws
/// InputError if the objective is unbounded, and otherwise as generators() does. LimitReached and
/// Interrupted carry the best point and the bound so far.
Optimum maximize(const Problem& problem, const LinearObjective& objective,
                 const Options& options = {});
/// The least value of a linear objective; otherwise as maximize().
Optimum minimize(const Problem& problem, const LinearObjective& objective,
                 const Options& options = {});

}  // namespace knaphull
