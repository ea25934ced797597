#include "questions/linear/beyond.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/range.hpp"
#include "questions/linear/transcript.hpp"

namespace knaphull::detail {

namespace {

// Such questions come by the thousand, and most knapsacks are done before a race has been set up.
bool is_listed_at_once(const Setting& setting, const std::vector<StrategyMaker>& makers) {
  if (std::ranges::count(makers, &list_from_break) == 0) return false;
  const std::unique_ptr<Strategy> listing = list_from_break(setting);
  const std::size_t most_work = 100'000 + 2'000 * setting.task.rows.variables;
  for (std::size_t moves = 0; listing && listing->work() < most_work; ++moves) {
    if (moves % 16 == 0) setting.environment.poll();
    if (!listing->advance()) return true;
  }
  return false;
}

}  // namespace

std::optional<Task> task_beyond(Rows rows, Box box, const Inequality& inequality) {
  const auto& [gain, most] = inequality;
  Integer farthest = range_over(box, gain)[1] - most - 1;
  if (farthest.sign() < 0) return std::nullopt;
  const std::size_t target = rows.size();
  rows.add({-most - 1, gain}, 0, std::nullopt);
  box.low.emplace_back(0);
  box.high.push_back(std::move(farthest));
  return Task{std::move(rows), std::move(box), gain, target};
}

std::optional<Point> find_farthest(const Task& task, const Environment& environment,
                                   const std::vector<StrategyMaker>& makers) {
  Incumbent incumbent(task);
  if (is_listed_at_once({task, environment, incumbent}, makers)) return std::move(incumbent.point);
  return Race(environment, makers).find_best(task);
}

void prove_no_point(const Task& task, const Environment& environment,
                    const std::vector<StrategyMaker>& makers, Steps& steps) {
  Incumbent incumbent(task);
  Transcript transcript(task.rows);
  if (is_listed_at_once({task, environment, incumbent, &transcript}, makers) && !incumbent.point)
    return steps.append(transcript.take());
  Race(environment, makers).prove_empty(task, [&](const Steps& more) { steps.append(more); });
}

}  // namespace knaphull::detail
