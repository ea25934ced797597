#include "questions/linear/tree.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/range.hpp"
#include "questions/linear/transcript.hpp"

namespace knaphull::detail {

namespace {

std::optional<Point> integer_point(const LpResult& relaxed) {
  Point point;
  point.reserve(relaxed.point.size());
  for (const Integer& scaled : relaxed.point) {
    point.push_back(scaled.is_zero() ? 0 : floor_div(scaled, relaxed.denominator));
    if (point.back() * relaxed.denominator != scaled) return std::nullopt;
  }
  return point;
}

// Or empties the box. The last term is that of the form.
bool narrows_a_variable(const Identity& constraint, const Box& box) {
  Integer rise = constraint.total;
  Integer spread;
  Integer widest;
  for (const auto& [r, weight] : constraint.terms) {
    rise.subtract_product(weight, weight.sign() > 0 ? box.low[r] : box.high[r]);
    const Integer reach = abs(weight) * (box.high[r] - box.low[r]);
    spread += reach;
    if (r != constraint.terms.back().row && reach > widest) widest = reach;
  }
  return widest > rise || widest > spread - rise;
}

}  // namespace

Tree::Tree(const Setting& setting)
    : setting_(setting),
      rows_(setting.task.rows),
      box_(setting.task.box),
      relaxation_(setting, rows_, box_) {}

bool Tree::admit() {
  const auto target = setting_.task.target;
  if (!target) return true;
  box_.low[*target] = std::max(box_.low[*target], setting_.incumbent.needed());
  return box_.low[*target] <= box_.high[*target];
}

bool Tree::tighten(Point multipliers) {
  multipliers.resize(rows_.forms.size());
  make_primitive(multipliers);
  const auto unused = static_cast<std::size_t>(std::ranges::count(multipliers, 0));
  work_ += 2 * (multipliers.size() - unused + 4) * rows_.variables + 10 * multipliers.size();
  return tighten(Identity(rows_, multipliers));
}

bool Tree::tighten(const Identity& identity) {
  work_ += 10 * identity.terms.size();
  const Tightened outcome = detail::tighten(identity, box_);
  if (setting_.transcript != nullptr && outcome != Tightened::unchanged) {
    Point multipliers(rows_.forms.size());
    for (const auto& [row, weight] : identity.terms) {
      if (row >= rows_.variables) multipliers[row - rows_.variables] = weight;
    }
    outcome == Tightened::empty ? setting_.transcript->empty(multipliers)
                                : setting_.transcript->tighten(multipliers);
  }
  return outcome != Tightened::empty;
}

bool Tree::propagate() {
  setting_.environment.poll();
  for (std::size_t f = constraints_.size(); f < setting_.task.rows.forms.size(); ++f) {
    constraints_.push_back(Identity::of_form(rows_, f));
  }
  return std::ranges::all_of(constraints_, [&](const Identity& constraint) {
    work_ += 6 * constraint.terms.size();
    return !narrows_a_variable(constraint, box_) || tighten(constraint);
  });
}

bool Tree::tighten_by(const LpResult& relaxed) {
  Point multipliers = relaxed.multipliers;
  if (const auto target = setting_.task.target;
      target && relaxed.status == LpResult::Status::optimal) {
    multipliers[*target - rows_.variables] -= relaxed.denominator;
  }
  return tighten(std::move(multipliers));
}

bool Tree::is_feasible(const Point& x) {
  const Task& task = setting_.task;
  const std::size_t n = rows_.variables;
  for (std::size_t r = 0; r < task.rows.size(); ++r) {
    work_ += r < n ? 2 : n;
    const Integer value =
        r < n ? x[r] : rows_.forms[r - n].constant + dot(rows_.forms[r - n].coefficients, x);
    if (value < task.box.low[r] || value > task.box.high[r]) return false;
  }
  return true;
}

bool Tree::offer_rounded(const LpResult& relaxed) {
  const Integer needed = setting_.incumbent.needed();
  for (const auto divide : {floor_div, ceil_div}) {
    Point x;
    x.reserve(rows_.variables);
    for (const Integer& scaled : relaxed.point)
      x.push_back(scaled.is_zero() ? 0 : divide(scaled, relaxed.denominator));
    work_ += 12 * rows_.variables;
    const Form& target = setting_.task.rows.forms.back();
    if (target.constant + dot(target.coefficients, x) >= needed && is_feasible(x))
      setting_.incumbent.offer(std::move(x));
  }
  return setting_.incumbent.needed() != needed;
}

std::optional<LpResult> Tree::relax() {
  if (std::optional<LpResult> proposal = relaxation_.propose()) {
    if (!tighten_by(*proposal)) return std::nullopt;
    if (!proposal->point.empty()) {
      std::optional<Point> point = integer_point(*proposal);
      if (!point) return proposal;
      if (is_feasible(*point)) {
        setting_.incumbent.offer(std::move(*point));
        if (!setting_.task.target || !admit() || !tighten_by(*proposal)) return std::nullopt;
      }
    }
  }
  // Doubles could not close a box that they took to be settled.
  LpResult result = relaxation_.solve();
  if (!tighten_by(result)) return std::nullopt;
  std::optional<Point> point = integer_point(result);
  if (!point) return result;
  setting_.incumbent.offer(std::move(*point));
  return std::nullopt;
}

std::optional<Integer> Tree::ceiling() const {
  const auto target = setting_.task.target;
  if (!target) return std::nullopt;
  return earlier_.empty() ? box_.high[*target]
                          : std::max(box_.high[*target], earlier_.back().ceiling);
}

std::size_t Tree::add_form(Point coefficients) {
  if (setting_.transcript) setting_.transcript->form(coefficients);
  auto [low, high] = range_over(box_, coefficients);
  box_.low.push_back(std::move(low));
  box_.high.push_back(std::move(high));
  rows_.add({0, std::move(coefficients)}, {}, {});
  relaxation_.push_form();
  return rows_.size() - 1;
}

void Tree::split(std::size_t row, const Integer& threshold, Side first) {
  if (setting_.transcript) setting_.transcript->split(row, threshold);
  scratch_ = box_;
  (first == Side::low ? box_ : scratch_).high[row] = threshold;
  (first == Side::low ? scratch_ : box_).low[row] = threshold + 1;
  postpone(scratch_);
}

// Only differences are kept: whole boxes would take memory for every row at every depth.
void Tree::postpone(const Box& box) {
  work_ += 16 * rows_.size();
  Difference difference{last_postponed_.low.size(), {}, {}};
  if (const auto target = setting_.task.target) {
    difference.ceiling =
        earlier_.empty() ? box.high[*target] : std::max(box.high[*target], earlier_.back().ceiling);
  }
  for (std::size_t r = 0; r < difference.rows; ++r) {
    if (last_postponed_.low[r] != box.low[r] || last_postponed_.high[r] != box.high[r]) {
      difference.ranges.push_back({r, last_postponed_.low[r], last_postponed_.high[r]});
    }
  }
  earlier_.push_back(std::move(difference));
  last_postponed_ = box;
}

bool Tree::prefer(const Point& direction) {
  work_ += 4 * rows_.size();
  for (std::size_t i = 0; i < direction.size(); ++i) {
    if (direction[i].sign() >= 0 || !rows_.lower[i]) continue;
    const Integer zone_start = *rows_.lower[i] - direction[i];
    if (box_.low[i] >= zone_start) continue;
    if (box_.high[i] < zone_start) return true;
    box_.high[i] = zone_start - 1;
    if (setting_.transcript) setting_.transcript->prefer(direction);
    return true;
  }
  if (setting_.transcript) setting_.transcript->dominated(direction);
  return false;
}

bool Tree::next() {
  if (earlier_.empty()) return false;
  box_ = last_postponed_;
  for (Range& range : earlier_.back().ranges) {
    last_postponed_.low[range.row] = std::move(range.low);
    last_postponed_.high[range.row] = std::move(range.high);
  }
  last_postponed_.low.resize(earlier_.back().rows);
  last_postponed_.high.resize(earlier_.back().rows);
  earlier_.pop_back();
  while (rows_.size() > box_.low.size()) {
    rows_.forms.pop_back();
    rows_.lower.pop_back();
    rows_.upper.pop_back();
    relaxation_.pop_form();
  }
  return true;
}

}  // namespace knaphull::detail
