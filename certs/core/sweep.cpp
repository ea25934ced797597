#include "core/sweep.hpp"

#include <algorithm>
#include <cstdint>

#include "core/tighten.hpp"

namespace knaphull::certs {

namespace {

constexpr std::size_t steps_per_poll = 256;
/// What a level or a skip may take for each row.
constexpr std::size_t words_per_entry = 8;

}  // namespace

void Sweep::check(const Problem& problem, std::size_t levels, std::size_t skips, std::size_t points,
                  std::vector<Sparse>& candidates) {
  heading_.line = in_.line;
  in_.require(in_.fits(&Limits::rows, levels), "there are more levels than --max-rows allows");
  const std::size_t lines = levels + std::min<std::size_t>(skips + points, INT64_MAX);
  in_.require(fits_cells(in_, lines, std::max(levels, rows_.variables)),
              "the sweep exceeds --max-cells");
  start_at_origin();
  read_levels(levels);
  for (skip_count_ = 0; skip_count_ < skips; ++skip_count_) {
    in_.expect_line("skip");
    make_room(levels + skip_count_ + 1);
    if (skip_count_ == skips_.size()) skips_.emplace_back();
    skips_[skip_count_].read(in_, problem, true);
  }
  points_.clear();
  while (points_.size() < points) {
    in_.expect_line("point");
    in_.vector(rows_.variables, sparse_scratch_);
    rows_.evaluate(sparse_scratch_, dense_scratch_);
    in_.require(contains(box_, dense_scratch_), "the point is outside the box");
    points_.push_back(sparse_scratch_);
  }
  in_.finish_line();
  candidates.insert(candidates.end(), points_.begin(), points_.end());
  std::ranges::sort(points_, precedes);
  set_zero(applied_, levels);
  useful_skip_ = 0;
  const auto judge = [this](const Dense& z) { return is_accounted_for(z); };
  if (!shortcut_ ||
      !shortcut_->accepts({levels_.data(), levels}, {skips_.data(), skips}, values_, judge))
    run_loops();
}

void Sweep::start_at_origin() {
  free_variables_.clear();
  sparse_scratch_.clear();
  for (std::size_t i = 0; i < rows_.variables; ++i) {
    if (box_[i].low < box_[i].high) free_variables_.push_back(i);
    if (!box_[i].low.is_zero()) sparse_scratch_.push_back({i, box_[i].low});
  }
  rows_.evaluate(sparse_scratch_, values_);
}

/// `number` counts the levels and the skips together, from 1.
void Sweep::make_room(std::size_t number) {
  const std::size_t per_row = words_per_entry * number;
  in_.require(fits_words(in_, per_row, rows_.size()), "the sweep exceeds --max-words");
  in_.hold(rows_.size(), per_row * (rows_.extra.size() + 1));
}

void Sweep::read_levels(std::size_t count) {
  bool has_axes = false;
  for (std::size_t k = 0; k < count; ++k) {
    const std::string_view keyword = in_.next_line();
    if (k == 0) has_axes = keyword == "axis" && in_.version >= 2;
    const std::string_view expected = has_axes ? "axis" : "level";
    in_.require(keyword == expected, "expected a line that starts with ", expected);
    make_room(k + 1);
    Level& level = k < levels_.size() ? levels_[k] : levels_.emplace_back();
    in_.vector(rows_.variables, level.direction);
    rows_.change_along(level.direction, rows_.size(), level.change);
    in_.bar();
    has_axes ? read_axis(k) : read_level(k);
  }
  level_count_ = count;
  has_axes ? complete_axes() : check_basis();
}

void Sweep::read_axis(std::size_t k) {
  Level& level = levels_[k];
  in_.require(k < most_axes, "there are too many axes");
  in_.vector(k, level.mix);
  in_.require(longest_bits(level.mix, longest_bits(level.direction, 0)) <= axis_bits,
              "an entry of an axis is too long");
  in_.bar();
  const std::size_t i = cancelled_[k] = in_.count();
  in_.require(i <= rows_.variables, "the cancelled variable does not exist");
  in_.require(i == 0 || (!rows_.extra.empty() && !rows_.extra[0]->coefficients[i - 1].is_zero()),
              "the first constraint does not hold the cancelled variable");
  level.denominator = axis_denominator;
}

void Sweep::complete_axes() {
  axes_.invert(heading_, {levels_.data(), level_count_}, rows_.variables);
  heading_.require(
      std::ranges::all_of(free_variables_, [&](std::size_t i) { return axes_.moves(i); }),
      "the axes do not reach every point of the box");
  Dense& form = dense_scratch_;
  set_zero(form, rows_.variables);
  for (std::size_t k = 0; k < level_count_; ++k) {
    axes_.find_form(k, levels_[k].mix, form);
    sparse_scratch_.clear();
    const std::size_t i = cancelled_[k];
    const Integer coefficient = i == 0 ? 1 : rows_.extra[0]->coefficients[i - 1];
    if (i > 0) sparse_scratch_.push_back({0, coefficient < 0 ? -form[i - 1] : form[i - 1]});
    bound_form(levels_[k], form, abs(coefficient));
  }
}

void Sweep::read_level(std::size_t k) {
  Level& level = levels_[k];
  in_.vector(rows_.variables, level.coordinate);
  in_.bar();
  level.denominator = in_.integer();
  in_.require(level.denominator > 0, "q is not positive");
  in_.bar();
  in_.vector(k, level.mix);
  in_.bar();
  const Integer scale = in_.integer();
  in_.require(scale > 0, "s is not positive");
  in_.bar();
  in_.vector(rows_.extra.size(), sparse_scratch_);
  Dense& form = dense_scratch_;  // F
  set_zero(form, rows_.variables);
  add_multiple(form, level.denominator, level.coordinate);
  for (const auto& [j, mix] : level.mix) add_multiple(form, mix, levels_[j].coordinate);
  bound_form(level, form, scale);
}

/// Bounds the level's form over the box, with the multipliers in `sparse_scratch_`.
void Sweep::bound_form(Level& level, const Dense& form, const Integer& scale) {
  Range sum;
  for (auto& [j, multiplier] : sparse_scratch_) {
    const std::size_t r = rows_.variables + j;
    add_scaled(sum, multiplier, box_[r].low - values_[r], box_[r].high - values_[r]);
    multiplier = -multiplier;
  }
  // x_i - o_i runs from 0 to u_i - l_i, so the other variables add nothing.
  for (const std::size_t i : free_variables_) {
    Integer factor = scale * form[i];
    for (const auto& [j, negated] : sparse_scratch_) {
      factor.add_product(negated, rows_.extra[j]->coefficients[i]);
    }
    (factor < 0 ? sum.low : sum.high).add_product(factor, box_[i].high - box_[i].low);
  }
  level.form.low = ceil_div(sum.low, scale);
  level.form.high = floor_div(sum.high, scale);
}

void Sweep::check_basis() {
  Dense& error = dense_scratch_;  // is zero again after each variable that passes
  set_zero(error, rows_.variables);
  for (const std::size_t i : free_variables_) {
    error[i] = -1;
    for (std::size_t k = 0; k < level_count_; ++k) {
      const Integer& weight = entry_at(levels_[k].coordinate, i);
      if (!weight.is_zero()) add_multiple(error, weight, levels_[k].direction);
    }
    heading_.require(std::ranges::all_of(error, &Integer::is_zero),
                     "the levels do not reach every point of the box");
    if (i % steps_per_poll == steps_per_poll - 1) in_.poll();
  }
}

void Sweep::run_loops() {
  set_zero(z_, level_count_);
  last_.resize(level_count_);
  nodes_ = 0;
  std::size_t running = 0;  // the loops of the levels before this one are running
  for (std::size_t steps = 1;; ++steps) {
    if (steps % steps_per_poll == 0) in_.poll();
    if (running == level_count_) {
      heading_.require(is_accounted_for(z_),
                       "the sweep reaches a point that is neither skipped nor listed");
    } else if (start_loop(running)) {
      ++running;
      continue;
    }
    while (running > 0 && z_[running - 1] == last_[running - 1]) --running;
    if (running == 0) return;
    z_[running - 1] += 1;
  }
}

/// Sets z_k to its first value. Returns false if it has none.
bool Sweep::start_loop(std::size_t k) {
  const Level& level = levels_[k];
  const Integer outer = dot(z_, level.mix);
  z_[k] = ceil_div(level.form.low - outer, level.denominator);
  last_[k] = floor_div(level.form.high - outer, level.denominator);
  if (z_[k] > last_[k]) return false;
  nodes_ += last_[k] - z_[k] + 1;
  heading_.require(
      nodes_.is_word() && static_cast<std::uint64_t>(nodes_.word()) <= in_.limits().sweep_nodes,
      "the sweep has more nodes than --max-sweep-nodes allows");
  heading_.require(in_.has_room_for(z_[k].words()), "a counter is longer than --max-words allows");
  return true;
}

/// Whether the point with these counters is outside the box, skipped or listed.
bool Sweep::is_accounted_for(const Dense& z) {
  for (std::size_t k = 0; k < level_count_; ++k) {
    if (z[k] == applied_[k]) continue;
    add_multiple(values_, z[k] - applied_[k], levels_[k].change);
    applied_[k] = z[k];
  }
  if (!contains(box_, values_)) return true;
  // Neighbours tend to share a mirror, so the search starts at the last one that served.
  for (std::size_t tried = 0; tried < skip_count_; ++tried) {
    if (skips_[useful_skip_].contains(values_)) return true;
    if (++useful_skip_ == skip_count_) useful_skip_ = 0;
  }
  to_sparse(values_, rows_.variables, sparse_scratch_);
  return std::ranges::binary_search(points_, sparse_scratch_, precedes);
}

}  // namespace knaphull::certs
