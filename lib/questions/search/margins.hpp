// How far the rows of a box are from the ends of their domains. That alone decides which mirrors
// fit in the box, and where it is best split.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "foundation/model/rows.hpp"
#include "foundation/proof/steps.hpp"

namespace knaphull::detail {

struct Split {
  std::size_t row;
  Integer threshold;
};

/// What a mirror does to a box.
enum class Fit { partly, cuts, closes };

class Margins {
 public:
  /// `root` must hold every box that is measured.
  Margins(const Rows& rows, const Box& root);

  void measure(const Box& box);
  /// The distance from `value` to the nearer end of the row's domain.
  [[nodiscard]] Integer room_at(std::size_t row, const Integer& value) const;

  /// Sets `zone` to the points that have room for these changes, of either sign.
  void zone_of(std::span<const Integer> changes, Box& zone) const;

  /// Every point of the box has this much room in each row.
  [[nodiscard]] std::span<const Integer> room() const { return room_; }
  /// No point of the box has more room than this.
  [[nodiscard]] std::span<const Integer> reach() const { return reach_; }

  [[nodiscard]] const Integer& longest_mirror() const { return longest_mirror_; }

  /// Applies a mirror whose change in `row` is `change`, and whose other changes are within room().
  /// It measures the row again after a cut.
  Fit apply(std::size_t row, const Integer& change, Box& box);

  /// The most room that is likely to bring a new mirror: reach(), or less if the coefficients are
  /// so small that every mirror is a sum of shorter ones.
  [[nodiscard]] Integer useful_reach(std::size_t row) const;
  /// The logarithm() of the factor by which the row's useful room varies.
  [[nodiscard]] std::int64_t span_in_scales(std::size_t row) const;
  /// The row whose useful room varies by the largest factor. Some row must not be fixed.
  [[nodiscard]] std::size_t widest_row(const Box& box) const;
  /// About the geometric mean of the row's room and useful reach.
  [[nodiscard]] Integer middle_room(std::size_t row) const;
  /// The split beyond which the row has that much room, or the nearest that leaves two parts.
  [[nodiscard]] Split split_at(std::size_t row, const Integer& room, const Box& box) const;

 private:
  void measure(std::size_t row, const Box& box);

  /// The domains. A missing end stands so far beyond the root box that no useful mirror feels it.
  Box domain_;
  Point most_room_;
  /// About the largest change that a mirror needs to make to a row.
  Integer longest_mirror_ = 1;
  /// The box that the next two are of.
  Box measured_;
  Point room_;
  Point reach_;
};

/// Writes the split, keeps the lower part in `box` and puts the upper part in `upper`.
void apply_split(const Split& split, Box& box, Box& upper, Steps& steps);

}  // namespace knaphull::detail
