// Runs the strategies by turns. The one that has worked least goes next, so the total is within a
// small factor of the best one's, and does not depend on the clock.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "foundation/proof/steps.hpp"
#include "questions/linear/strategies.hpp"

namespace knaphull::detail {

class Race {
 public:
  /// The first of `makers` must apply to every task.
  Race(Environment environment, std::vector<StrategyMaker> makers);

  /// Told of each better point, and of each lower value of `gain . x` that no better point passes.
  struct Observer {
    std::function<void(const Point&)> found;
    std::function<void(const Integer&)> bounded;
  };

  /// The best point of the task's box, if it has any. The task must have a target.
  std::optional<Point> find_best(const Task& task, const Observer& observer = {});
  /// The same, but it may stop at any point.
  std::optional<Point> find_any(const Task& task);
  /// Hands `write` the steps, in order, which show that the box holds no best point. Throws
  /// CheckFailed if it comes upon a point after all.
  void prove_empty(const Task& task, const std::function<void(const Steps&)>& write);

 private:
  std::optional<Point> find(const Task& task, bool must_be_best, const Observer& observer);

  Environment environment_;
  std::vector<StrategyMaker> makers_;
  /// The strategy that last finished a search.
  StrategyMaker winner_ = nullptr;
};

}  // namespace knaphull::detail
