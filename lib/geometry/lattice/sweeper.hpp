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
#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

/// For one set of rows, which must outlive it unchanged.
class Sweeper {
 public:
  Sweeper(const Rows& rows, Arithmetic arithmetic, const std::function<void()>& poll);

  /// Reduces `lattice`, which must keep its dual, to the shape of the box: its last dual is then a
  /// form that takes few values there. Returns whether a sweep should need at most `nodes` nodes.
  bool looks_small(Lattice& lattice, const Box& box, std::size_t nodes);

  /// After looks_small() was true for them: makes the levels and lists the points of the box.
  /// Returns false if that takes more than `most_nodes` nodes after all.
  bool sweep(const Lattice& lattice, const Box& box, std::size_t most_nodes);

  [[nodiscard]] std::span<const Level> levels() const { return levels_; }
  [[nodiscard]] std::size_t points() const { return enumerator_.points(); }
  /// The value of each row at a listed point. It starts with the point itself.
  [[nodiscard]] std::span<const Integer> point(std::size_t index) const {
    return enumerator_.point(index);
  }

 private:
  void build_level(std::size_t level, const Lattice& lattice, const Box& box);
  void choose_multipliers(std::size_t level);

  const Rows& rows_;
  Reducer reducer_;
  /// With several forms, the best multipliers take a linear program.
  std::optional<Simplex> simplex_;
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
};

}  // namespace knaphull::detail
