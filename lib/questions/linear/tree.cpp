#include "questions/linear/tree.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/range.hpp"
#include "foundation/proof/tighten.hpp"
#include "questions/linear/transcript.hpp"

namespace knaphull::detail {

Tree::Tree(const Setting& setting)
    : setting_(setting),
      rows_(setting.task.rows),
      box_(setting.task.box),
      simplex_(rows_, setting.environment.poll) {}

bool Tree::admit() {
  const auto target = setting_.task.target;
  if (!target) return true;
  box_.low[*target] = std::max(box_.low[*target], setting_.incumbent.needed());
  return box_.low[*target] <= box_.high[*target];
}

bool Tree::tighten(Point multipliers) {
  work_ += 4 * rows_.size();
  multipliers.resize(rows_.forms.size());
  make_primitive(multipliers);
  const Tightened outcome = detail::tighten(Identity(rows_, multipliers), box_);
  if (Transcript* transcript = setting_.transcript) {
    if (outcome == Tightened::narrowed) transcript->tighten(multipliers);
    if (outcome == Tightened::empty) transcript->empty(multipliers);
  }
  return outcome != Tightened::empty;
}

bool Tree::propagate() {
  for (std::size_t f = 0; f < setting_.task.rows.forms.size(); ++f) {
    setting_.environment.poll();
    work_ += 4 * rows_.size();
    scratch_ = box_;
    bool useful = detail::tighten(Identity::of_form(rows_, f), scratch_) == Tightened::empty;
    for (std::size_t i = 0; i < rows_.variables && !useful; ++i) {
      useful = scratch_.low[i] != box_.low[i] || scratch_.high[i] != box_.high[i];
    }
    if (!useful) continue;
    Point multipliers(rows_.forms.size());
    multipliers[f] = 1;
    if (!tighten(std::move(multipliers))) return false;
  }
  return true;
}

// A solution that rests on the target's own range would have no reduced costs.
void Tree::load_without_target() {
  simplex_.set_box(box_);
  if (const auto target = setting_.task.target) simplex_.set_range(*target, {}, {});
}

std::optional<LpResult> Tree::relax() {
  load_without_target();
  LpResult result = simplex_.maximize(setting_.task.gain);
  Point multipliers = result.multipliers;
  if (const auto target = setting_.task.target;
      target && result.status == LpResult::Status::optimal) {
    multipliers[*target - rows_.variables] -= result.denominator;
  }
  if (!tighten(std::move(multipliers))) return std::nullopt;

  Point rounded;
  for (const Integer& scaled : result.point) {
    rounded.push_back(floor_div(scaled, result.denominator));
    if (rounded.back() * result.denominator != scaled) return result;
  }
  setting_.incumbent.offer(std::move(rounded));
  return std::nullopt;
}

std::array<LpResult, 2> Tree::probe(std::size_t row, const Integer& threshold) {
  load_without_target();
  const bool is_row = row < rows_.size();
  simplex_.set_range(row, is_row ? std::optional(box_.low[row]) : std::nullopt, threshold);
  LpResult below = simplex_.maximize(setting_.task.gain);
  simplex_.set_range(row, threshold + 1, is_row ? std::optional(box_.high[row]) : std::nullopt);
  return {std::move(below), simplex_.maximize(setting_.task.gain)};
}

std::array<LpResult, 2> Tree::probe(const Point& coefficients, const Integer& threshold) {
  simplex_.push_form({0, coefficients}, {}, {});
  auto results = probe(rows_.size(), threshold);
  simplex_.pop_form();
  return results;
}

LpResult Tree::maximize(std::span<const Integer> objective) {
  simplex_.set_box(box_);
  return simplex_.maximize(objective);
}

std::size_t Tree::add_form(Point coefficients) {
  if (setting_.transcript) setting_.transcript->form(coefficients);
  auto [low, high] = range_over(box_, coefficients);
  box_.low.push_back(std::move(low));
  box_.high.push_back(std::move(high));
  rows_.add({0, std::move(coefficients)}, {}, {});
  simplex_.push_form(rows_.forms.back(), {}, {});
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
  work_ += rows_.size();
  Difference difference{last_postponed_.low.size(), {}};
  for (std::size_t r = 0; r < difference.rows; ++r) {
    if (last_postponed_.low[r] != box.low[r] || last_postponed_.high[r] != box.high[r]) {
      difference.ranges.push_back({r, last_postponed_.low[r], last_postponed_.high[r]});
    }
  }
  earlier_.push_back(std::move(difference));
  last_postponed_ = box;
}

bool Tree::prefer(const Point& direction) {
  work_ += rows_.size();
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
    simplex_.pop_form();
  }
  return true;
}

}  // namespace knaphull::detail
