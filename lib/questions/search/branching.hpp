// Which variable the sparse search splits next. It takes one value off the variable's range.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// Reduction in up to this many dimensions is cheap enough for any box.
constexpr std::size_t few_variables = 7;

/// The sides of a box that matter for the choice. Of equal sides, the last counts as the shortest.
class Sides {
 public:
  /// `room` is that of the box's variables.
  Sides(const Box& box, std::span<const Integer> room);

  /// How many variables are not fixed at a bound. A lattice in this box has that dimension.
  [[nodiscard]] std::size_t active() const { return active_; }
  /// Whether a face of the box at a bound is large enough for a lattice of its own.
  [[nodiscard]] bool has_large_face() const;

  /// Nothing if the lattice search does better. Sides below `light_limit` count as short, and
  /// `has_cheap_mirrors` says that sub-sums close small boxes for less than a sweep.
  [[nodiscard]] std::optional<std::size_t> choose(bool has_cheap_mirrors,
                                                  const Integer& light_limit) const;
  [[nodiscard]] std::optional<std::size_t> choose_as_in_checkpoint_1() const;

 private:
  struct Side {
    std::size_t variable;
    Integer length;
  };

  std::size_t active_ = 0;
  /// The shortest side that touches a bound of its variable, and the shortest that does not.
  std::optional<Side> touching_;
  std::optional<Side> inner_;
};

}  // namespace knaphull::detail
