// One linear question within a finite box: is there a point beyond a hyperplane?
#pragma once

#include <optional>
#include <vector>

#include "questions/linear/race.hpp"

namespace knaphull::detail {

/// `gain . x <= most`.
struct Inequality {
  Point gain;
  Integer most;
};

/// The points of the box that break the inequality. Nothing if its ranges alone rule them out.
std::optional<Task> task_beyond(Rows rows, Box box, const Inequality& inequality);

/// The point of the task with the greatest gain, if it has any.
std::optional<Point> find_farthest(const Task& task, const Environment& environment,
                                   const std::vector<StrategyMaker>& makers);
/// Appends the steps which show that the task has no point. Throws CheckFailed if it has one.
void prove_no_point(const Task& task, const Environment& environment,
                    const std::vector<StrategyMaker>& makers, Steps& steps);

}  // namespace knaphull::detail
