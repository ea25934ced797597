// Every column has a finite range, so any basis is dual feasible once each is at the end that its
// cost prefers. Long steps move many columns to their other ends in one pivot.
#include "geometry/lp/dual_simplex.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "foundation/number/real.hpp"

namespace knaphull::detail {

namespace {

constexpr std::size_t most_extent_bits = 46;
constexpr double unbounded = 0x1p200;
// Smaller entries of the tableau are taken for rounding errors.
constexpr double least_entry = 1e-13;
constexpr double least_pivot_share = 1e-9;

// Four sums, so that none waits for the last addition.
double inner_product(const double* a, const double* b, std::size_t size) {
  std::array<double, 4> sums{};
  std::size_t j = 0;
  for (; j + 4 <= size; j += 4) {
    for (std::size_t k = 0; k < 4; ++k) sums[k] += a[j + k] * b[j + k];
  }
  for (; j < size; ++j) sums[0] += a[j] * b[j];
  return sums[0] + sums[1] + sums[2] + sums[3];
}

}  // namespace

bool DualSimplex::suits(const Rows& rows, const Box& box, std::span<const Integer> gain) {
  const auto is_short = [&](std::span<const Integer> coefficients) {
    Integer extent;
    for (std::size_t i = 0; i < rows.variables; ++i) {
      extent.add_product(abs(coefficients[i]), box.high[i] - box.low[i] + 1);
    }
    return extent.bit_length() <= most_extent_bits;
  };
  return is_short(gain) && is_short(Point(rows.variables, 1 << 16)) &&
         std::ranges::all_of(rows.forms, is_short, &Form::coefficients);
}

DualSimplex::DualSimplex(const Rows& rows, const Box& box, std::span<const Integer> gain)
    : variables_(rows.variables),
      low_(variables_),
      high_(variables_),
      tolerances_(variables_),
      nonbasic_(variables_),
      column_values_(variables_) {
  const auto original = std::make_shared<Original>();
  original_ = original;
  original->corner.assign(box.low.begin(), box.low.begin() + std::ssize(gain));
  for (std::size_t i = 0; i < variables_; ++i) {
    original->widths.push_back(to_real<double>(box.high[i] - box.low[i]));
    tolerances_[i] = 1e-8 + 1e-13 * original->widths[i];
  }
  original->gain = scaled(0, gain);
  // Unequal costs keep ties from stalling it. They change the value by a thousandth at most.
  const double nudge = 1e-3 * original->gain.scale / static_cast<double>(variables_);
  for (std::size_t i = 0; i < variables_; ++i) {
    const double share = static_cast<double>(512 + i * 7919 % 509) / 1024;
    original->gain.coefficients[i] -= nudge * share / (original->widths[i] + 1);
  }
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
  append_line(none, original->gain);
  for (const Form& form : rows.forms) push_form(form);
}

DualSimplex::Scaled DualSimplex::scaled(const Integer& constant,
                                        std::span<const Integer> coefficients) const {
  Scaled form{constant + dot(original_->corner, coefficients)};
  double largest = 1;
  for (std::size_t i = 0; i < variables_; ++i) {
    const double entry = form.coefficients.emplace_back(to_real<double>(coefficients[i]));
    largest = std::max(largest, std::abs(entry));
    form.extent += std::abs(entry) * original_->widths[i];
  }
  form.scale = std::ldexp(1, -std::ilogb(largest));
  for (double& entry : form.coefficients) entry *= form.scale;
  return form;
}

void DualSimplex::append_line(std::size_t row, const Scaled& form) {
  tableau_.resize(tableau_.size() + variables_);
  double* const added = line(basic_.size());
  for (std::size_t j = 0; j < variables_; ++j) {
    if (nonbasic_[j] < variables_) added[j] = form.coefficients[nonbasic_[j]];
  }
  for (std::size_t index = 1; index < basic_.size(); ++index) {
    if (basic_[index] >= variables_) continue;
    const double factor = form.coefficients[basic_[index]];
    for (std::size_t j = 0; j < variables_; ++j) added[j] += factor * line(index)[j];
  }
  basic_.push_back(row);
  line_values_.push_back(0);
  work_ += 2 * variables_;
}

void DualSimplex::push_form(const Form& form) {
  const Scaled& added =
      *forms_.emplace_back(std::make_shared<Scaled>(scaled(form.constant, form.coefficients)));
  append_line(low_.size(), added);
  low_.push_back(-unbounded);
  high_.push_back(unbounded);
  tolerances_.push_back(added.scale * (1e-6 + 1e-14 * added.extent));
  work_ += 8 * variables_;
}

void DualSimplex::pop_form() {
  const std::size_t row = low_.size() - 1;
  if (const auto column = std::ranges::find(nonbasic_, row); column != nonbasic_.end()) {
    const auto j = static_cast<std::size_t>(column - nonbasic_.begin());
    std::size_t best = 1;
    for (std::size_t index = 2; index < basic_.size(); ++index) {
      if (std::abs(line(index)[j]) > std::abs(line(best)[j])) best = index;
    }
    if (std::abs(line(best)[j]) > least_entry) {
      pivot(best, j);
    } else {
      std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
      refactor();
    }
  }
  const auto index = static_cast<std::size_t>(std::ranges::find(basic_, row) - basic_.begin());
  if (index + 1 < basic_.size()) std::copy_n(line(basic_.size() - 1), variables_, line(index));
  basic_[index] = basic_.back();
  tableau_.resize(tableau_.size() - variables_);
  basic_.pop_back();
  forms_.pop_back();
  for (std::vector<double>* list : {&line_values_, &low_, &high_, &tolerances_}) list->pop_back();
}

void DualSimplex::set_box(const Box& box, std::optional<std::size_t> free_row) {
  for (std::size_t r = 0; r < low_.size(); ++r) {
    if (r != free_row) set_range(r, box.low[r], box.high[r]);
  }
  work_ += 4 * low_.size();
  // A pivot costs as much as one step of starting afresh, so this adds a tenth at most.
  if (pivots_ > 10 * std::min(basic_.size(), variables_) + 100) refactor();
}

void DualSimplex::set_range(std::size_t row, const Integer& low, const Integer& high) {
  const Scaled* form = row < variables_ ? nullptr : forms_[row - variables_].get();
  const Integer& offset = form != nullptr ? form->offset : original_->corner[row];
  const auto place = [&](const Integer& end) {
    const Integer distance = end - offset;
    return (distance.to_int64() ? to_real<double>(distance) : 0x1p63 * distance.sign()) *
           (form != nullptr ? form->scale : 1);
  };
  low_[row] = place(low);
  high_[row] = place(high);
}

// Rounding errors add up, so this makes the same basis again from the original rows.
void DualSimplex::refactor() {
  std::vector<bool> is_column(low_.size());
  for (const std::size_t row : nonbasic_) is_column[row] = true;
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
  tableau_.clear();
  basic_.clear();
  line_values_.clear();
  append_line(none, original_->gain);
  for (std::size_t f = 0; f < forms_.size(); ++f) append_line(variables_ + f, *forms_[f]);
  for (std::size_t index = 1; index < basic_.size(); ++index) {
    std::size_t best = none;
    double largest = least_pivot_share;
    for (std::size_t j = 0; j < variables_ && is_column[basic_[index]]; ++j) {
      if (is_column[nonbasic_[j]] || std::abs(line(index)[j]) <= largest) continue;
      largest = std::abs(line(index)[j]);
      best = j;
    }
    if (best != none) pivot(index, best);
  }
  pivots_ = 0;
}

DualSimplex::Status DualSimplex::maximize(const std::optional<Integer>& needed,
                                          std::size_t most_pivots) {
  const Scaled& gain = original_->gain;
  const Integer distance = needed.value_or(gain.offset) - gain.offset;
  const double cutoff =
      needed && distance.to_int64() ? (to_real<double>(distance) - 0.01) * gain.scale : -unbounded;
  place_columns();
  blocked_ = 0;
  for (std::size_t round = 0;; ++round) {
    if (line_values_[0] < cutoff) return Status::cut_off;
    const std::size_t leaving = choose_leaving();
    if (leaving == 0) return Status::optimal;
    if (round == most_pivots) return Status::stalled;
    const std::size_t row = basic_[leaving];
    const double end = line_values_[leaving] < low_[row] ? low_[row] : high_[row];
    const std::size_t column = choose_entering(leaving, end - line_values_[leaving]);
    if (column == none) {
      blocked_ = leaving;
      return Status::infeasible;
    }
    move(column, column_values_[column] + (end - line_values_[leaving]) / line(leaving)[column]);
    line_values_[leaving] = std::exchange(column_values_[column], end);
    pivot(leaving, column);
  }
}

void DualSimplex::place_columns() {
  for (std::size_t j = 0; j < variables_; ++j) {
    column_values_[j] = (line(0)[j] > 0 ? high_ : low_)[nonbasic_[j]];
  }
  for (std::size_t index = 0; index < basic_.size(); ++index) {
    line_values_[index] = inner_product(line(index), column_values_.data(), variables_);
  }
  work_ += tableau_.size() / 2 + 2 * variables_;
}

// The line that is farthest out of range, relative to the length of its entries.
std::size_t DualSimplex::choose_leaving() {
  std::size_t best = 0;
  double most = 0;
  for (std::size_t index = 1; index < basic_.size(); ++index) {
    const std::size_t row = basic_[index];
    const double excess =
        std::max(low_[row] - line_values_[index], line_values_[index] - high_[row]);
    if (!(excess > tolerances_[row])) continue;
    const double score =
        excess * excess / (1 + inner_product(line(index), line(index), variables_));
    work_ += variables_ / 2;
    if (score <= most) continue;
    most = score;
    best = index;
  }
  return best;
}

// Takes the helpful columns from the cheapest on. One that cannot close the distance alone moves to
// its other end, and the first that can enters the basis.
std::size_t DualSimplex::choose_entering(std::size_t leaving, double distance) {
  const double* const entries = line(leaving);
  double largest = 0;
  for (std::size_t j = 0; j < variables_; ++j) largest = std::max(largest, std::abs(entries[j]));
  const double least = std::max(least_entry, largest * least_entry);
  candidates_.clear();
  for (std::size_t j = 0; j < variables_; ++j) {
    const std::size_t row = nonbasic_[j];
    const bool rises = (entries[j] > 0) == (distance > 0);
    if (std::abs(entries[j]) < least || column_values_[j] == (rises ? high_ : low_)[row]) continue;
    candidates_.push_back({std::abs(line(0)[j] / entries[j]), j});
  }
  work_ += 4 * variables_ + 8 * candidates_.size();
  const auto is_dearer = [](const Candidate& a, const Candidate& b) {
    return a.ratio != b.ratio ? a.ratio > b.ratio : a.column > b.column;
  };
  std::ranges::make_heap(candidates_, is_dearer);
  double left = std::abs(distance) - tolerances_[basic_[leaving]];
  for (; !candidates_.empty(); candidates_.pop_back()) {
    const std::size_t j = candidates_.front().column;
    const std::size_t row = nonbasic_[j];
    left -= std::abs(entries[j]) * (high_[row] - low_[row]);
    if (left <= 0) return j;
    move(j, column_values_[j] == low_[row] ? high_[row] : low_[row]);
    std::ranges::pop_heap(candidates_, is_dearer);
    work_ += 40;
  }
  return none;
}

void DualSimplex::move(std::size_t column, double value) {
  const double step = value - std::exchange(column_values_[column], value);
  for (std::size_t index = 0; index < basic_.size(); ++index) {
    line_values_[index] += step * line(index)[column];
  }
  work_ += basic_.size();
}

void DualSimplex::pivot(std::size_t leaving, std::size_t column) {
  const std::size_t size = variables_;
  double* __restrict const solved = line(leaving);
  const double factor = -1 / std::exchange(solved[column], -1);
  for (std::size_t j = 0; j < size; ++j) solved[j] *= factor;
  for (std::size_t index = 0; index < basic_.size(); ++index) {
    if (index == leaving) continue;
    double* __restrict const other = line(index);
    const double share = std::exchange(other[column], 0);
    if (std::abs(share) < (index == 0 ? 1e-30 : least_entry)) continue;
    for (std::size_t j = 0; j < size; ++j) other[j] += share * solved[j];
    work_ += size / 2;
  }
  std::swap(basic_[leaving], nonbasic_[column]);
  work_ += 3 * basic_.size() + size;
  ++pivots_;
}

Integer DualSimplex::value(int fraction_bits) const {
  const Scaled& gain = original_->gain;
  const double own = std::abs(line_values_[0]) < unbounded ? line_values_[0] / gain.scale : 0;
  return shifted(gain.offset, fraction_bits) + nearest(std::ldexp(own, fraction_bits));
}

std::optional<LpResult> DualSimplex::multipliers() const {
  const double* const shares = line(blocked_);
  const std::size_t own_row = basic_[blocked_];
  const Scaled* const own = blocked_ == 0          ? &original_->gain
                            : own_row < variables_ ? nullptr
                                                   : forms_[own_row - variables_].get();
  // Rounding a multiplier loses up to half of its row's extent.
  double loss = 1;
  for (std::size_t j = 0; j < variables_; ++j) {
    if (nonbasic_[j] >= variables_ && shares[j] != 0)
      loss += forms_[nonbasic_[j] - variables_]->extent;
  }
  const int bits = std::ilogb(loss) + 11;
  LpResult result{
      .status = blocked_ == 0 ? LpResult::Status::optimal : LpResult::Status::infeasible,
      .denominator = shifted(1, bits),
      .point = {},
      .multipliers = Point(forms_.size()),
      .value = {}};
  for (std::size_t j = 0; j < variables_; ++j) {
    if (nonbasic_[j] < variables_) continue;
    const std::size_t f = nonbasic_[j] - variables_;
    const double share = shares[j] * forms_[f]->scale / (own != nullptr ? own->scale : 1);
    if (!(std::abs(share) < 0x1p100)) return std::nullopt;
    result.multipliers[f] = nearest(std::ldexp(share, bits));
  }
  if (blocked_ != 0 && own != nullptr)
    result.multipliers[own_row - variables_] = -result.denominator;
  return result;
}

Point DualSimplex::point(int fraction_bits) const {
  Point scaled_point(variables_);
  const double unit = power_of_two(fraction_bits);
  const auto place = [&](std::size_t row, double value) {
    if (row >= variables_) return;
    // A value that is not a number becomes the low end.
    value = std::max(low_[row], std::min(value, high_[row]));
    if (std::abs(value - std::round(value)) < 1e-6) value = std::round(value);
    scaled_point[row] = nearest(value * unit) + original_->corner[row] * (1 << fraction_bits);
  };
  for (std::size_t j = 0; j < variables_; ++j) place(nonbasic_[j], column_values_[j]);
  for (std::size_t index = 1; index < basic_.size(); ++index)
    place(basic_[index], line_values_[index]);
  return scaled_point;
}

}  // namespace knaphull::detail
