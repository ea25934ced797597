#include "questions/linear/optimize.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "geometry/lp/simplex.hpp"
#include "knaphull/errors.hpp"
#include "questions/linear/proximity.hpp"
#include "questions/linear/standing.hpp"
#include "questions/reduction/restate.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

namespace {

class Optimizer {
 public:
  Optimizer(Run& run, Point gain, const std::vector<StrategyMaker>& makers,
            Race::Observer observer = {})
      : run_(run),
        observer_(std::move(observer)),
        gain_(std::move(gain)),
        poll_([this] { poll(); }),
        race_({run.options().arithmetic, poll_}, makers) {}

  /// The best point, if any is feasible.
  std::optional<Point> find() {
    if (improve_if_bounded()) return best_;
    const LpResult relaxed = Simplex(run_.rows(), poll_).maximize(gain_);
    if (relaxed.status == LpResult::Status::infeasible) return std::nullopt;
    if (relaxed.status == LpResult::Status::unbounded) {
      if (!find_any(Simplex(run_.rows(), poll_).maximize(Point(gain_.size())))) return std::nullopt;
      Point direction = relaxed.point;
      direction.resize(run_.problem().lower.size());
      throw InputError("the objective is unbounded: it improves without end in the direction " +
                       direction_text(direction));
    }
    if (observer_.bounded) observer_.bounded(floor_div(relaxed.value, relaxed.denominator));

    // A first point from near the relaxed solution may bound the search.
    find_any(relaxed);
    if (best_ && observer_.found) observer_.found(*best_);
    if (!best_ || improve_if_bounded()) return best_;

    // Some unbounded direction is free of cost. A proof exists only if the relaxation closes.
    improve(search_task(confined(run_.rows(), relaxed, proximity_bits(run_.rows()))));
    return best_;
  }

  [[nodiscard]] const std::optional<Point>& best() const { return best_; }

  /// Looks ever farther from a real point, as far as an integer point can be.
  bool find_any(const LpResult& relaxed) {
    const std::size_t enough = proximity_bits(run_.rows());
    for (std::size_t bits = 1; !best_; bits = std::min(2 * bits, enough)) {
      if (const auto task = search_task(confined(run_.rows(), relaxed, bits))) {
        best_ = race_.find_any(*task);
      }
      if (bits == enough) break;
    }
    return best_.has_value();
  }

  /// Writes the claim, `heading`, and the cover that shows that no point is better. Returns its
  /// number of leaves. Throws Unbounded, before it writes anything, if there is no such cover.
  std::size_t prove(const std::string& heading) {
    run_.report({stage_ = "proof"});
    std::size_t boxes = 0;
    const auto write = [&](const Steps& steps) {
      run_.write(steps.text);
      boxes += steps.boxes;
    };
    Rows rows = run_.rows();
    if (best_) add_target(rows);
    Steps opening;
    auto box = prove_root_box(rows, opening, poll_, {}, EmptyRelaxation::may_stay_open);
    run_.write_claim();
    run_.write(heading);
    write(opening);
    if (!box) return 1;
    const auto target = best_ ? std::optional(rows.size() - 1) : std::nullopt;
    race_.prove_empty({std::move(rows), std::move(*box), gain_, target}, write);
    return boxes;
  }

 private:
  void poll() {
    run_.poll();
    if (observer_.found && ++polls_ % 16 == 0) run_.report({stage_});
  }

  // The row that admits only points better than the best so far.
  void add_target(Rows& rows) const {
    if (best_) {
      rows.add({-dot(gain_, *best_) - 1, gain_}, 0, std::nullopt);
    } else {
      rows.add({0, gain_}, std::nullopt, std::nullopt);
    }
  }

  // Nothing if no point is better. Throws Unbounded if the better points are unbounded.
  [[nodiscard]] std::optional<Task> search_task(Rows rows) const {
    add_target(rows);
    Steps unused;
    auto box = prove_root_box(rows, unused, poll_, {}, EmptyRelaxation::may_stay_open);
    if (!box) return std::nullopt;
    const std::size_t target = rows.size() - 1;
    return Task{std::move(rows), std::move(*box), gain_, target};
  }

  void improve(const std::optional<Task>& task) {
    if (auto better = task ? race_.find_best(*task, observer_) : std::nullopt)
      best_ = std::move(better);
  }

  bool improve_if_bounded() {
    std::optional<Task> task;
    try {
      task = search_task(run_.rows());
    } catch (const Unbounded&) {
      return false;
    }
    improve(task);
    return true;
  }

  Run& run_;
  Race::Observer observer_;
  Point gain_;
  std::string_view stage_ = "search";
  std::size_t polls_ = 0;
  std::function<void()> poll_;
  Race race_;
  std::optional<Point> best_;
};

void check_request(const Problem& problem, const LinearObjective& objective,
                   const Options& options) {
  if (objective.coefficients.size() != problem.lower.size()) {
    throw InputError("the objective has " + std::to_string(objective.coefficients.size()) +
                     " coefficients, but there are " + std::to_string(problem.lower.size()) +
                     " variables");
  }
  if (!options.checkpoint.empty()) {
    throw InputError("a linear objective is solved in one piece, so it cannot use a checkpoint");
  }
  if (options.method != Method::adaptive || options.epsilon) {
    throw InputError(
        "a linear objective is solved without listing the vertices, so it takes no "
        "method and no epsilon");
  }
}

Optimum optimize(const Problem& problem, Standing& standing, const Options& options,
                 const std::vector<StrategyMaker>& makers, const Fallback& fallback) {
  Run run(problem, options, standing.claim());
  restate_as_rows(run);
  Optimizer optimizer(run, standing.gain(run.rows().variables), makers,
                      {[&](const Point& point) { standing.found(point); },
                       [&](const Integer& gain) { standing.bounded(gain); }});
  Optimum optimum;
  run.report({"search"});
  Steps heading = standing.objective_line();
  if (const auto point = optimizer.find()) {
    standing.settle(*point);
    optimum.feasible = true;
    optimum.point = standing.best().point;
    optimum.value = standing.best().value.value();
    heading.step("optimum", *point);
  } else {
    heading.text += "infeasible\n";
  }
  try {
    optimum.statistics.boxes = optimizer.prove(heading.text);
  } catch (const Unbounded&) {
    if (!fallback) throw;
    return fallback(run);
  }
  optimum.verified = run.finish(optimum_text(optimum));
  return optimum;
}

}  // namespace

std::optional<Point> any_integer_point(Run& run) {
  const Point level(run.rows().variables);
  const LpResult relaxed = Simplex(run.rows(), [&run] { run.poll(); }).maximize(level);
  if (relaxed.status != LpResult::Status::optimal) return std::nullopt;
  Optimizer optimizer(run, level, all_strategies());
  optimizer.find_any(relaxed);
  return optimizer.best();
}

Optimum optimize_linear(const Problem& problem, const LinearObjective& objective, int sense,
                        const Options& options, const std::vector<StrategyMaker>& makers,
                        const Fallback& fallback) {
  check_request(problem, objective, options);
  Standing standing(objective, sense, options);
  try {
    return optimize(problem, standing, options, makers, fallback);
  } catch (const LimitReached& stop) {
    throw LimitReached(stop.what(), std::make_shared<BestSoFar>(standing.best()));
  } catch (const Interrupted& stop) {
    throw Interrupted(stop.what(), std::make_shared<BestSoFar>(standing.best()));
  }
}

}  // namespace knaphull::detail
