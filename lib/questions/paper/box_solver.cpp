// In a typical box, the density of the lattice tells which small window holds the heaviest point,
// and one sweep lists that window. Where the weights have structure this fails, and branching on
// lattice directions takes over: it is slower, but always polynomial in the digits.
#include "questions/paper/box_solver.hpp"

#include <algorithm>
#include <utility>

#include "foundation/number/arithmetic.hpp"
#include "questions/linear/strategies.hpp"
#include "questions/linear/transcript.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t expected_sweep_nodes = 1'000;
constexpr std::size_t most_sweep_nodes = 5'000;

void branch_to_the_end(const Setting& setting) {
  const auto strategy = branch_on_lattice(setting);
  while (strategy->advance()) setting.environment.poll();
}

}  // namespace

BoxSolver::BoxSolver(const Rows& rows, const PlainKnapsack& sack, Environment environment)
    : rows_(rows),
      sack_(sack),
      environment_(std::move(environment)),
      slack_(rows.variables),
      constraint_(rows, Point{1}),
      lattice_(rows, Lattice::Dual::keep),
      sweeper_(rows, environment_.arithmetic, environment_.poll) {}

void BoxSolver::solve(Box box, Steps& steps) {
  ++steps.boxes;
  tighten(constraint_, box);
  const Point point = heaviest(box);
  const Integer slack = sack_.capacity - dot(sack_.weights, point);
  if (!slack.is_zero()) steps.combine("tighten", constraint_, rows_);
  steps.best(slack_, point);
  if (slack == box.low[slack_]) return;
  box.high[slack_] = slack - 1;
  prove_empty(std::move(box), steps);
}

Point BoxSolver::heaviest(const Box& box) {
  const Integer corner_slack = sack_.capacity - dot(sack_.weights, box.high);
  divisor_ = 0;
  for (std::size_t i = 0; i < slack_; ++i) {
    if (box.low[i] != box.high[i]) divisor_ = gcd(divisor_, sack_.weights[i]);
  }
  least_slack_ = corner_slack;
  if (corner_slack.sign() >= 0) return {box.high.begin(), box.high.end() - 1};
  least_slack_.subtract_product(floor_div(corner_slack, divisor_), divisor_);
  auto point = heaviest_by_sweeps(box);
  return point ? std::move(*point) : heaviest_by_branching(box);
}

bool BoxSolver::sweep(const Box& box) {
  return sweeper_.looks_small(lattice_, box, expected_sweep_nodes) &&
         sweeper_.sweep(lattice_, box, most_sweep_nodes);
}

std::optional<Point> BoxSolver::heaviest_by_sweeps(const Box& box) {
  for (const int points : {3, 12, 48, 192}) {
    Box window = likely_window(box, points);
    if (tighten(constraint_, window) == Tightened::empty) continue;
    if (!sweep(window)) break;
    if (sweeper_.points() == 0) continue;
    std::span<const Integer> best = sweeper_.point(0);
    for (std::size_t k = 1; k < sweeper_.points(); ++k) {
      if (sweeper_.point(k)[slack_] < best[slack_]) best = sweeper_.point(k);
    }
    return Point(best.begin(), best.end() - 1);
  }
  return std::nullopt;
}

// A part of the box that should hold about so many points, the best of which is the box's best:
// either every point with one of the least slacks, or some of those with the very least.
Box BoxSolver::likely_window(const Box& box, int points) const {
  Box window = box;
  window.low[slack_] = window.high[slack_] = least_slack_;
  Box slice = window;
  if (tighten(constraint_, slice) == Tightened::empty) slice = box;

  // The number of slacks that it takes to expect so many points, with sides cut to `side`.
  const auto slacks_needed = [&](const Integer& side) {
    Integer volume = divisor_;
    Integer spread = divisor_;
    for (std::size_t i = 0; i < slack_; ++i) {
      const Integer width = std::min(slice.high[i] - slice.low[i], side);
      volume *= width + 1;
      spread.add_product(width, sack_.weights[i]);
    }
    return floor_div(spread * points, volume);
  };
  if (const Integer slacks = slacks_needed(sack_.longest); !slacks.is_zero()) {
    window.high[slack_] = std::min(box.high[slack_], least_slack_ + slacks * divisor_);
    return window;
  }
  std::int64_t too_few_bits = -1;
  auto bits = static_cast<std::int64_t>(sack_.longest.bit_length());
  while (too_few_bits + 1 < bits) {
    const std::int64_t middle = (too_few_bits + bits) / 2;
    (slacks_needed(shifted(1, middle)).is_zero() ? bits : too_few_bits) = middle;
  }
  slice.low[slack_] = slice.high[slack_] = least_slack_;
  return cube_within(slice, shifted(1, bits));
}

// A part of the box with short sides, around the point of its diagonal that has the least slack.
Box BoxSolver::cube_within(const Box& box, const Integer& side) const {
  const Integer lightest = dot(sack_.weights, box.low);
  const Integer spread = std::max<Integer>(dot(sack_.weights, box.high) - lightest, 1);
  const Integer room = std::clamp<Integer>(sack_.capacity - least_slack_ - lightest, 0, spread);
  Box cube = box;
  for (std::size_t i = 0; i < slack_; ++i) {
    const Integer width = box.high[i] - box.low[i];
    if (width <= side) continue;
    const Integer centre = box.low[i] + floor_div(width * room, spread);
    cube.low[i] = std::clamp(centre - shifted(side, -1), box.low[i], box.high[i] - side);
    cube.high[i] = cube.low[i] + side;
  }
  return cube;
}

Point BoxSolver::heaviest_by_branching(const Box& box) const {
  Task task{rows_, box, sack_.weights, rows_.size()};
  task.rows.add({-sack_.capacity, sack_.weights}, {}, {});
  task.box.low.push_back(-box.high[slack_]);
  task.box.high.push_back(-least_slack_);
  Incumbent incumbent(task);
  branch_to_the_end({task, environment_, incumbent});
  return incumbent.point.value();
}

void BoxSolver::prove_empty(Box box, Steps& steps) {
  if (box.high[slack_] < least_slack_ && !divisor_.is_zero()) {
    // No multiple of the divisor is left. The quotient, as a row, is rounded to nothing.
    Point quotient(slack_);
    for (std::size_t i = 0; i < slack_; ++i) {
      if (box.low[i] != box.high[i]) quotient[i] = exact_div(sack_.weights[i], divisor_);
    }
    steps.step("form", quotient);
    steps.step("empty", Point{1, divisor_});
    return;
  }
  const Tightened outcome = tighten(constraint_, box);
  if (outcome != Tightened::unchanged) {
    steps.combine(outcome == Tightened::empty ? "empty" : "tighten", constraint_, rows_);
  }
  if (outcome == Tightened::empty) return;
  if (sweep(box)) {
    steps.sweep(sweeper_.levels(), 0, 0);
    return;
  }
  const Task task{rows_, std::move(box), sack_.weights, std::nullopt};
  Incumbent incumbent(task);
  Transcript transcript(rows_);
  branch_to_the_end({task, environment_, incumbent, &transcript});
  steps.text += transcript.take().text;
}

}  // namespace knaphull::detail
