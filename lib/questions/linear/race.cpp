#include "questions/linear/race.hpp"

#include <algorithm>
#include <utility>

#include "knaphull/errors.hpp"
#include "questions/linear/presolve.hpp"

namespace knaphull::detail {

namespace {

// Rival proofs are kept in memory up to this size. After that one goes on alone, and is streamed.
constexpr std::size_t longest_buffered_proof = std::size_t{32} << 20;
constexpr std::size_t few_variables = 100;

// The strategies at work on one core.
class Field {
 public:
  struct Runner {
    StrategyMaker maker;
    std::unique_ptr<Transcript> transcript;
    std::unique_ptr<Strategy> strategy;
    std::size_t handicap;

    [[nodiscard]] std::size_t work() const {
      return handicap * (strategy->work() + (transcript ? transcript->work() : 0));
    }
  };

  /// A favourite gets most of the time.
  Field(Core core, const Environment& environment, const std::vector<StrategyMaker>& makers,
        bool proves, StrategyMaker favourite)
      : core_(std::move(core)), environment_(environment), incumbent_(core_.task) {
    for (const StrategyMaker maker : makers) {
      auto transcript = proves ? std::make_unique<Transcript>(core_) : nullptr;
      if (auto strategy = maker({core_.task, environment, incumbent_, transcript.get()})) {
        runners_.push_back({maker, std::move(transcript), std::move(strategy),
                            favourite == nullptr || maker == favourite ? 1U : 8U});
      }
    }
  }

  [[nodiscard]] std::size_t variables() const { return core_.task.rows.variables; }
  [[nodiscard]] bool is_contested() const { return runners_.size() > 1; }
  Runner& next() { return *std::ranges::min_element(runners_, {}, &Runner::work); }

  /// Returns whether the runner has finished.
  bool advance(Runner& runner) {
    environment_.poll();
    return !runner.strategy->advance();
  }

  /// Removes the strategies that hold too much memory, but for the first and `spared`.
  void drop_oversized(StrategyMaker spared) {
    const auto is_dropped = [&](const Runner& runner) {
      return runner.maker != spared && runner.strategy->is_oversized();
    };
    runners_.erase(std::remove_if(runners_.begin() + 1, runners_.end(), is_dropped),
                   runners_.end());
  }

  /// Leaves that strategy alone in the field, or the first if it is not there.
  void keep_only(StrategyMaker maker) {
    const auto kept = std::ranges::find(runners_, maker, &Runner::maker);
    if (kept != runners_.end()) std::swap(*kept, runners_.front());
    runners_.resize(1);
  }

  /// Only points with at least this value of the target row are still of interest.
  void require(const Integer& needed) { incumbent_.require(needed); }

  /// The point that was found since the last call, in the whole task.
  std::optional<Point> take_point() {
    if (!incumbent_.point) return std::nullopt;
    return core_.restriction.whole_point(*std::exchange(incumbent_.point, std::nullopt));
  }

 private:
  Core core_;
  const Environment& environment_;
  Incumbent incumbent_;
  std::vector<Runner> runners_;
};

void require_no_point(const std::optional<Point>& point) {
  if (point) throw CheckFailed("the proof of the optimum came upon a better point");
}

}  // namespace

Race::Race(Environment environment, std::vector<StrategyMaker> makers)
    : environment_(std::move(environment)), makers_(std::move(makers)) {}

// With several constraints and many variables, good points are hard to find, and without one
// presolve fixes little. So this first asks for points near the bound, then for twice as far.
std::optional<Point> Race::find_best(const Task& task, const Observer& observer) {
  if (task.rows.forms.size() <= 2 || task.rows.variables <= few_variables)
    return find(task, true, observer);
  Incumbent rounded(task);
  const std::optional<Core> whole = presolve({task, environment_, rounded});
  if (rounded.point && observer.found) observer.found(*rounded.point);
  if (!whole) return rounded.point;
  Task aspiring = task;
  Integer& least = aspiring.box.low.back();
  for (Integer gap = 1; (least = whole->task.box.high.back() - gap + 1) > rounded.needed();
       gap *= 2) {
    Incumbent unused(aspiring);
    const std::optional<Core> core = presolve({aspiring, environment_, unused});
    if (core && 2 * core->task.rows.variables > whole->task.rows.variables) break;
    if (std::optional<Point> best = find(aspiring, true, observer)) return best;
    if (observer.bounded) observer.bounded(least - 1 - task.rows.forms.back().constant);
  }
  least = rounded.needed();
  std::optional<Point> best = find(aspiring, true, observer);
  return best ? best : rounded.point;
}

std::optional<Point> Race::find_any(const Task& task) { return find(task, false, {}); }

// A better point lets presolve fix more variables. When a third of them go, all start afresh.
std::optional<Point> Race::find(const Task& task, bool must_be_best, const Observer& observer) {
  const std::size_t presolve_work = 200 * task.rows.size() * task.rows.forms.size();
  Incumbent incumbent(task);
  std::optional<Field> field;
  std::optional<Integer> lowest;
  const auto note = [&](std::optional<Integer> ceiling) {
    if (!observer.bounded || !ceiling || (lowest && *lowest <= *ceiling)) return;
    observer.bounded(*ceiling - task.rows.forms.back().constant);
    lowest = std::move(ceiling);
  };
  while (auto core = presolve({task, environment_, incumbent})) {
    if (incumbent.point && !must_be_best) break;
    if (incumbent.point && observer.found) observer.found(*incumbent.point);
    note(core->task.box.high.back());
    if (!field || 3 * core->task.rows.variables <= 2 * field->variables()) {
      field.emplace(std::move(*core), environment_, makers_, false, nullptr);
    }
    field->require(incumbent.needed());
    const std::size_t next_presolve = field->next().work() + presolve_work;
    for (bool improved = false; !improved || field->next().work() < next_presolve;) {
      Field::Runner& runner = field->next();
      const bool finished = field->advance(runner);
      if (auto point = field->take_point()) {
        incumbent.offer(std::move(*point));
        improved = true;
        if (observer.found && incumbent.point) observer.found(*incumbent.point);
      }
      note(runner.strategy->ceiling());
      if (finished) winner_ = runner.maker;
      if (finished || (improved && !must_be_best)) return incumbent.point;
      field->drop_oversized(nullptr);
    }
  }
  return incumbent.point;
}

void Race::prove_empty(const Task& task, const std::function<void(const Steps&)>& write) {
  Incumbent incumbent(task);
  Transcript root(task.rows);
  auto core = presolve({task, environment_, incumbent, &root});
  require_no_point(incumbent.point);
  write(root.take());
  if (!core) return;

  Field field(std::move(*core), environment_, makers_, true, winner_);
  for (bool finished = false; !finished;) {
    Field::Runner& runner = field.next();
    finished = field.advance(runner);
    require_no_point(field.take_point());
    const std::size_t size = runner.transcript->size();
    if (finished || (!field.is_contested() && size > longest_buffered_proof / 32)) {
      write(runner.transcript->take());
    } else if (size > longest_buffered_proof) {
      field.keep_only(winner_);
    }
    field.drop_oversized(winner_);
  }
}

}  // namespace knaphull::detail
