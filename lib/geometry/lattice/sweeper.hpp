// The `sweep` rule: builds its levels for a box, and lists the box's lattice points exactly.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "geometry/lattice/enumerator.hpp"
#include "geometry/lattice/level_plan.hpp"
#include "geometry/lattice/reducer.hpp"
#include "geometry/lp/box_program.hpp"

namespace knaphull::detail {

/// For one set of rows, which must outlive it unchanged.
class Sweeper {
 public:
  Sweeper(const Rows& rows, Arithmetic arithmetic, const std::function<void()>& poll,
          Instructions instructions = best_instructions());

  /// Has the exact simplex method find the levels' multipliers, whatever the arithmetic.
  void solve_programs_exactly(const std::function<void()>& poll);

  /// Reduces `lattice`, which must keep its dual, to the shape of the box: its last dual is then a
  /// form that takes few values there. Returns whether a sweep should need at most `nodes` nodes.
  bool looks_small(Lattice& lattice, const Box& box, std::size_t nodes);

  /// After looks_small() was true for them: makes the levels and lists the points of the box.
  /// Returns false if that takes more than `most_nodes` nodes after all.
  bool sweep(const Lattice& lattice, const Box& box, std::size_t most_nodes);

  /// The same, but it visits the points instead. It gives up at once if the loops look too long.
  bool sweep(const Lattice& lattice, const Box& box, std::size_t most_nodes,
             const PointVisitor& visit);
  /// During a visit: the later points within `zone` need not be visited.
  void pass_over(const Box& zone) { enumerator_.pass_over(zone); }

  [[nodiscard]] std::span<const Level> levels() const { return levels_; }
  [[nodiscard]] std::size_t points() const { return listed_.size() / rows_.size(); }
  /// The value of each row at a listed point. It starts with the point itself.
  [[nodiscard]] std::span<const Integer> point(std::size_t index) const {
    return {&listed_[index * rows_.size()], rows_.size()};
  }
  /// Of all sweeps so far, in steps of about a nanosecond.
  [[nodiscard]] std::size_t work() const {
    return 3 * loop_work_ + (program_ ? program_->work() : 0);
  }

 private:
  void prepare(const Lattice& lattice, const Box& box);
  bool run(Loops loops, std::size_t most_nodes, const PointVisitor& visit);
  void build_level(std::size_t level, const Lattice& lattice, const Box& box);
  void choose_multipliers(std::size_t level);

  const Rows& rows_;
  Reducer reducer_;
  /// With several forms, the best multipliers take a linear program.
  std::optional<BoxProgram> program_;
  Box centred_;
  std::tuple<LevelPlan<double>, LevelPlan<WideFloat>, LevelPlan<Rational>> plans_;
  Point widths_;
  Point scales_;
  /// Each row's value at the corner where every variable is least.
  Point corner_;
  std::vector<Level> levels_;
  /// With one form: the row that each level's multiplier eliminates.
  std::vector<std::size_t> pivots_;
  std::vector<Interval> bounds_;
  Point form_;
  Enumerator enumerator_;
  Point listed_;
  std::size_t loop_work_ = 0;
};

}  // namespace knaphull::detail
