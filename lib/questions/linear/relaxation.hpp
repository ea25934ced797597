// The linear programs of a tree of boxes: in doubles where those can cope, and exactly on demand.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "geometry/lp/dual_simplex.hpp"
#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// Bounds are compared as fixed-point numbers with so many bits after the point.
constexpr int bound_bits = 20;

class Relaxation {
 public:
  /// `rows` and `box` are the tree's current ones. Its forms may come and go at their end.
  Relaxation(const Setting& setting, const Rows& rows, const Box& box)
      : setting_(setting), rows_(rows), box_(box) {}

  /// To be called just after the tree's rows have changed.
  void push_form();
  void pop_form();

  /// Maximises the gain in doubles. Only the multipliers are there if the box seems to hold no
  /// point that is good enough, and nothing if doubles cannot say.
  std::optional<LpResult> propose();
  /// Maximises the gain exactly. The target has no range, or no column would have a reduced cost.
  LpResult solve();
  LpResult maximize(std::span<const Integer> objective);

  /// About the greatest gain on the low and on the high side of a split. Nothing for a side that
  /// seems to hold no point that is good enough.
  using Sides = std::array<std::optional<Integer>, 2>;
  Sides probe(std::size_t row, const Integer& threshold);
  /// The same for a form that is not a row.
  Sides probe(const Point& coefficients, const Integer& threshold);

  /// In steps of about a nanosecond.
  [[nodiscard]] std::size_t work() const { return work_ + (exact_ ? 15 * exact_->work() : 0); }

 private:
  DualSimplex* rough();
  Simplex& exact();
  [[nodiscard]] std::optional<Integer> needed_gain() const;
  Sides probe(std::size_t row, const Form* added, const std::array<Integer, 3>& ends);

  Setting setting_;
  const Rows& rows_;
  const Box& box_;
  std::optional<bool> suits_doubles_;
  std::optional<DualSimplex> rough_;
  DualSimplex trial_;
  std::optional<Simplex> exact_;
  std::size_t work_ = 0;
};

}  // namespace knaphull::detail
