// RapidCheck generators of problems. A failing problem shrinks within its kind, and is shown as a
// JSON file that `knaphull` reads.
#pragma once

#include <rapidcheck.h>

#include <functional>
#include <iosfwd>
#include <string>

#include "knaphull/problem.hpp"

namespace knaphull {

/// RapidCheck finds this by argument-dependent lookup.
void showValue(const Problem& problem, std::ostream& out);

}  // namespace knaphull

namespace knaphull::test {

/// A plain knapsack with at most some thousands of lattice points.
rc::Gen<Problem> small_knapsack(int max_items = 4);

/// A plain knapsack of two or more items, too large for brute force. The capacity has at most
/// `max_digits` digits.
rc::Gen<Problem> large_knapsack(int max_items = 3, int max_digits = 12);

/// A bounded problem with few lattice points: rows of any sign, equations, upper and negative
/// lower bounds, variables bounded only through rows. Many are flat, and some are empty.
rc::Gen<Problem> small_polytope(int max_variables = 4);

/// The same kinds of problem, with coefficients and ranges of up to `max_digits` digits each.
rc::Gen<Problem> large_polytope(int max_variables = 3, int max_digits = 6);

/// A problem with small numbers, usually unbounded. Many have lines, congruences or a polyhedron
/// given by generators, and some are empty.
rc::Gen<Problem> any_polyhedron(int max_variables = 4);

/// The random choices from which a problem is made.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}

  /// Both ends are included.
  int between(int low, int high);
  bool one_in(int count) { return between(1, count) == 1; }
  /// From 0 to `high`.
  Integer up_to(const Integer& high);
  /// A positive number with exactly so many digits.
  Integer with_digits(int digits);

 private:
  rc::Random random_;
};

using ProblemPredicate = std::function<bool(const Problem&)>;

/// A family of one's own. `make` is repeated until `belongs` holds, and so it does for each shrink.
rc::Gen<Problem> family(std::function<Problem(Dice&)> make, ProblemPredicate belongs);

/// Whether knaphull::knapsack could have made it.
bool is_knapsack(const Problem& problem);
/// Whether no lower bound is above its upper bound.
bool has_ordered_bounds(const Problem& problem);
/// Whether the relaxation is bounded or empty, and the bounds are ordered.
bool is_bounded(const Problem& problem);
/// Whether it is bounded, and within easy reach of brute force.
bool is_small(const Problem& problem);

std::string to_json(const Problem& problem);

}  // namespace knaphull::test
