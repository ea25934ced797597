// The paper's boxes for a plain knapsack, and which of them lie in the shell of Theorem 3.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// A problem that knapsack() could have made.
struct PlainKnapsack {
  /// Throws InputError, naming `user` and what is in the way, for any other problem.
  PlainKnapsack(const Problem& problem, std::string_view user);

  Point weights;
  Integer capacity;
  /// How often each item fits, and the greatest of these numbers.
  Point most;
  Integer longest;
};

/// A block of boxes: each item has the sides from `first` to `last`.
struct Region {
  [[nodiscard]] Integer boxes() const;

  std::vector<std::size_t> first;
  std::vector<std::size_t> last;
};

class Grid {
 public:
  /// Every box of a region is over the capacity, or under the hyperplane, or neither (`open`).
  enum class Kind { over, under, open, mixed };

  /// Without `has_shell` no box counts as under. Throws InputError if `epsilon` is unsafe.
  Grid(PlainKnapsack sack, const Rational& epsilon, bool has_shell,
       const std::function<void()>& poll);

  [[nodiscard]] const PlainKnapsack& sack() const { return sack_; }
  [[nodiscard]] Region whole() const;
  [[nodiscard]] const Integer& start(std::size_t side) const { return starts_[side]; }
  [[nodiscard]] const Integer& end(std::size_t item, std::size_t side) const;
  /// The origin is under the hyperplane, but it is a vertex, so its box is open.
  [[nodiscard]] Kind classify(const Region& region) const;

  /// Cuts a region of several boxes in two. It keeps the low part, and `high` gets the rest.
  /// Returns the item whose sides were divided.
  std::size_t divide(Region& region, Kind kind, Region& high) const;

 private:
  [[nodiscard]] bool starts_over(const std::vector<std::size_t>& sides) const;
  [[nodiscard]] bool ends_under(const std::vector<std::size_t>& sides) const;

  PlainKnapsack sack_;
  bool has_shell_;
  Point starts_;
  Point ends_;
  /// The hyperplane through the points `most_i e_i` is `normal_ . x = level_`.
  Point normal_;
  Integer level_ = 1;
};

}  // namespace knaphull::detail
