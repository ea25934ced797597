// The candidates in slack space, in a k-d tree that finds those on which a functional is small.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "foundation/model/point_list.hpp"
#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// A side is one finite end of a row's domain, and a point's slack there is its distance from it.
struct SlackSide {
  std::size_t row;
  /// 1 for a lower end, -1 for an upper one.
  int sign;
};

/// The bits of the largest slack of any point.
std::size_t slack_bits(const Rows& rows, const PointList& points);

/// The table has a line of slacks for each point, and then one for each node: its least corner.
/// `Slack` is a machine word that holds every slack, or Integer.
template <class Slack>
class SlackIndex {
 public:
  /// Indexes `points[i]` for each `i` in `chosen`.
  SlackIndex(const Rows& rows, const PointList& points, const std::vector<std::size_t>& chosen);

  [[nodiscard]] std::span<const SlackSide> sides() const { return sides_; }
  [[nodiscard]] std::span<const Slack> table() const { return table_; }
  /// The line of `points[point]`, and the other way round.
  [[nodiscard]] std::size_t line_of(std::size_t point) const { return lines_[point]; }
  [[nodiscard]] std::size_t point_at(std::size_t line) const { return points_[line]; }
  /// The sides of the rows in which the line is at no end. The others are constant on its face.
  void support(std::size_t line, std::vector<std::size_t>& sides) const;
  /// Whether `line` is zero wherever `of` is.
  [[nodiscard]] bool on_face(std::size_t line, std::size_t of) const {
    for (std::size_t word = 0; word < words_; ++word) {
      if ((masks_[line * words_ + word] & ~masks_[of * words_ + word]) != 0) return false;
    }
    return true;
  }

  /// Where a search looks, and its memory.
  struct Scope {
    std::size_t own = 0;
    /// Whether `face` has all the other points on the face of `own`. They are listed if they are
    /// few.
    bool is_listed = false;
    std::vector<std::size_t> face;
    std::vector<std::size_t> stack;
  };
  void aim(std::size_t own, Scope& scope) const;

  /// Calls `found(line, value)` for the other points on the scope's face whose value is below
  /// `limit`, which `found` may lower. The value is the sum of `weights[k]`, none negative, times
  /// the slack at `support[k]`. `table` is table(), in any number type.
  template <class Number, class Entry, class Found>
  void search(std::span<const Entry> table, Scope& scope, std::span<const std::size_t> support,
              std::span<const Number> weights, const Number& limit, Found found) const;

 private:
  /// The points of lines `begin..end`. The lower child is the next node, and `upper` is 0 in a
  /// leaf.
  struct Node {
    std::size_t begin;
    std::size_t end;
    std::size_t upper;
  };

  void build_tree(std::vector<std::size_t>& order);
  void put_in_order(const std::vector<std::size_t>& order);
  void fill_corners_and_masks();

  std::vector<SlackSide> sides_;
  std::vector<std::size_t> points_;
  std::vector<std::size_t> lines_;
  std::vector<Node> nodes_;
  std::vector<Slack> table_;
  std::size_t words_ = 0;
  std::vector<std::uint64_t> masks_;
};

template <class Slack>
template <class Number, class Entry, class Found>
void SlackIndex<Slack>::search(std::span<const Entry> table, Scope& scope,
                               std::span<const std::size_t> support,
                               std::span<const Number> weights, const Number& limit,
                               Found found) const {
  const auto value_of = [&](std::size_t line) {
    const Entry* slacks = &table[line * sides_.size()];
    Number sum = 0;
    for (std::size_t k = 0; k < support.size(); ++k) {
      if constexpr (std::is_same_v<Number, Integer>) {
        sum.add_product(weights[k], slacks[support[k]]);
      } else {
        sum += weights[k] * static_cast<Number>(slacks[support[k]]);
      }
    }
    return sum;
  };
  if (scope.is_listed) {
    for (const std::size_t line : scope.face) {
      if (const Number value = value_of(line); value < limit) found(line, value);
    }
    return;
  }
  const std::size_t own = scope.own;
  std::vector<std::size_t>& stack = scope.stack;
  for (stack.assign(1, 0); !stack.empty();) {
    const std::size_t index = stack.back();
    stack.pop_back();
    const std::size_t corner = points_.size() + index;
    if (!on_face(corner, own) || !(value_of(corner) < limit)) continue;
    const Node& node = nodes_[index];
    if (node.upper != 0) {
      // The nearest points lie in the same part as `own`, and finding them lowers the limit most.
      const bool upper_first = own >= nodes_[node.upper].begin;
      stack.push_back(upper_first ? index + 1 : node.upper);
      stack.push_back(upper_first ? node.upper : index + 1);
      continue;
    }
    for (std::size_t line = node.begin; line < node.end; ++line) {
      if (line == own || !on_face(line, own)) continue;
      if (const Number value = value_of(line); value < limit) found(line, value);
    }
  }
}

}  // namespace knaphull::detail
