// The candidates in slack space.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "foundation/model/point_list.hpp"
#include "foundation/model/rows.hpp"
#include "questions/filter/slack_tree.hpp"

namespace knaphull::detail {

/// A side is one finite end of a row's domain, and a point's slack there is its distance from it.
struct SlackSide {
  std::size_t row;
  /// 1 for a lower end, -1 for an upper one.
  int sign;
  /// The key of the row's largest coefficient.
  std::uint32_t steepness;
};

/// A line of slacks for each of some points, and a tree over those lines.
class SlackIndex {
 public:
  /// Line `k` is that of `points[chosen[k]]`.
  SlackIndex(const Rows& rows, const PointList& points, std::span<const std::size_t> chosen);

  [[nodiscard]] std::span<const SlackSide> sides() const { return sides_; }
  [[nodiscard]] const SlackTree& tree() const { return tree_; }
  [[nodiscard]] bool has_long_slacks() const { return std::holds_alternative<Point>(table_); }
  /// Sets `slacks` to those of the line at some sides.
  void load(std::size_t line, std::span<const std::size_t> sides, std::span<Integer> slacks) const;
  /// The sum of `weights[k]` times the line's slack at `sides[k]`.
  [[nodiscard]] Integer value(std::size_t line, std::span<const std::size_t> sides,
                              std::span<const Integer> weights) const;
  /// The sides of the rows in which the line is at no end. The others are constant on its face.
  void support(std::size_t line, std::vector<std::size_t>& sides) const;

 private:
  void append(std::span<const Integer> slacks, std::size_t lines);

  std::vector<SlackSide> sides_;
  /// In the shortest type that holds them all.
  std::variant<std::vector<std::uint16_t>, std::vector<std::int64_t>, Point> table_;
  SlackTree tree_;
};

}  // namespace knaphull::detail
