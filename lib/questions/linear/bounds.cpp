#include "questions/linear/bounds.hpp"

#include <algorithm>
#include <utility>

#include "foundation/proof/text.hpp"
#include "geometry/lp/root_box.hpp"
#include "questions/linear/proximity.hpp"
#include "running/units/data_text.hpp"

namespace knaphull::detail {

namespace {

// The opening steps for the rows and their target, and what those leave to search.
std::optional<Task> open_afresh(Rows rows, const Inequality& inequality,
                                const Environment& environment, Steps& steps) {
  const std::size_t target = rows.size();
  rows.add({-inequality.most - 1, inequality.gain}, 0, std::nullopt);
  std::optional<Box> box = prove_root_box(rows, steps, environment.poll);
  if (!box) return std::nullopt;
  return Task{std::move(rows), std::move(*box), inequality.gain, target};
}

// Among ties a search may take any, and far points have long numbers. So this looks ever farther.
std::optional<Point> farthest_near_relaxation(const Rows& rows, Inequality inequality,
                                              const Environment& environment) {
  const LpResult relaxed = Simplex(rows, environment.poll).maximize(inequality.gain);
  std::optional<Point> best;
  const std::size_t enough = proximity_bits(rows);
  for (std::size_t bits = 1; relaxed.value >= (inequality.most + 1) * relaxed.denominator;
       bits = std::min(4 * bits, enough)) {
    Steps unused;
    const auto task = open_afresh(confined(rows, relaxed, bits), inequality, environment, unused);
    if (auto point = task ? find_farthest(*task, environment, all_strategies()) : std::nullopt) {
      inequality.most = dot(inequality.gain, *point);
      best = std::move(point);
    }
    if (bits == enough) break;
  }
  return best;
}

}  // namespace

std::string bound_text(const Steps& cover) {
  return "bound " + std::to_string(std::ranges::count(cover.text, '\n')) + '\n' + cover.text;
}

Bounds::Bounds(Rows rows, const Environment& environment) : rows_(std::move(rows)) {
  // The multipliers of the shared steps need a place for each bound's own row.
  Rows padded = rows_;
  padded.add({0, Point(rows_.variables)}, 0, 0);
  try {
    box_ = prove_root_box(padded, opening_, environment.poll);
  } catch (const Unbounded&) {
    is_finite_ = false;
  }
  if (!box_) return;
  box_->low.pop_back();
  box_->high.pop_back();
}

std::optional<Task> Bounds::open(const Inequality& inequality, const Environment& environment,
                                 Steps& steps) const {
  if (!is_finite_) return open_afresh(rows_, inequality, environment, steps);
  steps.append(opening_);
  if (!box_) return std::nullopt;
  std::optional<Task> task = task_beyond(rows_, *box_, inequality);
  if (task &&
      tighten(Identity::of_form(task->rows, rows_.forms.size()), task->box) == Tightened::empty)
    task.reset();
  Point multipliers(rows_.forms.size() + 1);
  multipliers.back() = 1;
  steps.step(task ? "tighten" : "empty", multipliers);
  return task;
}

std::optional<Point> Bounds::endless_rise(const Point& gain, const Environment& environment) const {
  if (is_finite_) return std::nullopt;
  LpResult relaxed = Simplex(rows_, environment.poll).maximize(gain);
  if (relaxed.status != LpResult::Status::unbounded) return std::nullopt;
  return std::move(relaxed.point);
}

std::optional<Point> Bounds::farthest(const Inequality& inequality,
                                      const Environment& environment) const {
  try {
    Steps unused;
    const std::optional<Task> task = open(inequality, environment, unused);
    return task ? find_farthest(*task, environment, all_strategies()) : std::nullopt;
  } catch (const Unbounded&) {
    return farthest_near_relaxation(rows_, inequality, environment);
  }
}

bool Bounds::can_prove(const Inequality& inequality, const Environment& environment) const {
  if (is_finite_) return true;
  try {
    Steps unused;
    open(inequality, environment, unused);
    return true;
  } catch (const Unbounded&) {
    return false;
  }
}

std::size_t Bounds::prove(Run& run, const std::vector<Inequality>& inequalities) const {
  const Environment environment{run.options().arithmetic, [&run] { run.poll(); }};
  const Chunks chunks(inequalities.size());
  const auto identity = [&] {
    std::string text;
    for (const auto& [gain, most] : inequalities) {
      append_dense(text += most.to_string(), gain);
      text += '\n';
    }
    return text;
  };
  const auto compute = [&](std::size_t unit) {
    UnitOutput output;
    std::size_t boxes = 0;
    for (std::size_t i = chunks.first(unit); i < chunks.first(unit + 1); ++i) {
      Steps steps;
      if (const auto task = open(inequalities[i], environment, steps))
        prove_no_point(*task, environment, all_strategies(), steps);
      output.proof += bound_text(steps);
      boxes += std::max<std::size_t>(steps.boxes, 1);
    }
    output.data = std::to_string(boxes);
    return output;
  };
  std::size_t total = 0;
  run.schedule({"bounds", identity, chunks.units(), compute},
               [&](std::size_t, UnitOutput&& output) {
                 run.write(output.proof);
                 total += count_below(output.data, SIZE_MAX);
               });
  return total;
}

}  // namespace knaphull::detail
