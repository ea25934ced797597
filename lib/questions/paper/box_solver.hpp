// Step 2 of the paper's algorithm: the heaviest feasible point of one box, with its proof.
#pragma once

#include <optional>

#include "foundation/proof/steps.hpp"
#include "foundation/proof/tighten.hpp"
#include "geometry/lattice/sweeper.hpp"
#include "questions/linear/task.hpp"
#include "questions/paper/grid.hpp"

namespace knaphull::detail {

/// For one thread. It keeps its lattice basis, so neighbouring boxes are cheap.
class BoxSolver {
 public:
  BoxSolver(const Rows& rows, const PlainKnapsack& sack, Environment environment);

  /// Writes the box's subtree. Its lowest corner must be feasible.
  void solve(Box box, Steps& steps);

 private:
  [[nodiscard]] Point heaviest(const Box& box);
  [[nodiscard]] std::optional<Point> heaviest_by_sweeps(const Box& box);
  [[nodiscard]] Box likely_window(const Box& box, int points) const;
  [[nodiscard]] Box cube_within(const Box& box, const Integer& side) const;
  [[nodiscard]] Point heaviest_by_branching(const Box& box) const;
  void prove_empty(Box box, Steps& steps);
  bool sweep(const Box& box);

  const Rows& rows_;
  const PlainKnapsack& sack_;
  Environment environment_;
  std::size_t slack_;
  Identity constraint_;
  Lattice lattice_;
  Sweeper sweeper_;
  /// In the current box the slack moves in steps of `divisor_`, and is at least `least_slack_`.
  Integer divisor_;
  Integer least_slack_;
};

}  // namespace knaphull::detail
