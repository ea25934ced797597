// A task with one constraint, and a family tree of its fillings.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// A task with one constraint, seen from the corner of its box where every variable is least.
struct Knapsack {
  static bool fits(const Task& task) { return task.rows.forms.size() == (task.target ? 2U : 1U); }

  explicit Knapsack(const Task& task) : is_equation(task.rows.upper[task.rows.variables]) {
    corner.assign(task.box.low.begin(), task.box.low.begin() + std::ssize(task.gain));
    const Form& slack = task.rows.forms.front();
    for (const Integer& entry : slack.coefficients) weights.push_back(-entry);
    room = slack.constant - dot(weights, corner) - task.box.low[task.rows.variables];
    if (task.target) value = task.rows.forms.back().constant + dot(task.gain, corner);
  }

  bool is_equation;
  Point corner;
  Point weights;
  /// The weight that may still be added.
  Integer room;
  /// The target row at the corner.
  Integer value;
};

/// Each filling but the first is its parent with one variable moved by one.
class Lineage {
 public:
  using Id = std::uint32_t;
  static constexpr Id none = std::numeric_limits<Id>::max();

  struct Link {
    Id parent;
    Id variable;
    int step;
  };
  struct Move {
    Id variable;
    std::int64_t steps;
  };

  Id add(Id parent, std::size_t variable, int step) {
    links_.push_back({parent, static_cast<Id>(variable), step});
    return static_cast<Id>(links_.size() - 1);
  }
  void remove_last() { links_.pop_back(); }
  [[nodiscard]] std::size_t size() const { return links_.size(); }
  [[nodiscard]] const Link& operator[](Id id) const { return links_[id]; }
  [[nodiscard]] std::size_t work() const { return work_; }

  /// Adds to `point` the moves that lead from one filling to another.
  void apply(Id from, Id to, Point& point) {
    for (const Move& move : moves(from, to)) point[move.variable] += move.steps;
  }

  /// The first variable in which two fillings differ; `none` if they are equal.
  Move first_difference(Id from, Id to) {
    std::vector<Move>& all = moves(from, to);
    std::ranges::sort(all, {}, &Move::variable);
    Move sum{none, 0};
    for (const Move& move : all) {
      if (move.variable != sum.variable && sum.steps != 0) break;
      sum = {move.variable, sum.steps + move.steps};
    }
    return sum.steps == 0 ? Move{none, 0} : sum;
  }

 private:
  std::vector<Move>& moves(Id from, Id to) {
    moves_.clear();
    while (from != to) {
      const bool undo = from > to;
      Id& later = undo ? from : to;
      moves_.push_back({links_[later].variable, undo ? -links_[later].step : links_[later].step});
      later = links_[later].parent;
    }
    work_ += 2 * moves_.size();
    return moves_;
  }

  std::vector<Link> links_ = {{none, none, 0}};
  std::vector<Move> moves_;
  std::size_t work_ = 0;
};

}  // namespace knaphull::detail
