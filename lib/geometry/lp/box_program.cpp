// The dual simplex method on the inverse of a basis of rows. Every range is finite, so any basis is
// dual feasible once each of its rows is at the end that its price favours.
#include "geometry/lp/box_program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "foundation/number/real.hpp"
#include "foundation/proof/tighten.hpp"

namespace knaphull::detail {

namespace {

// Doubles then keep a few bits below the unit of any row.
constexpr double largest_extent = 0x1p46;
constexpr std::size_t pivots_between_resets = 200;

double real(const Integer& value) {
  return value.to_int64() || value.bit_length() < 200 ? to_real<double>(value)
                                                      : 0x1p200 * value.sign();
}

}  // namespace

BoxProgram::BoxProgram(const Rows& rows, Arithmetic arithmetic, std::function<void()> poll)
    : rows_(rows), poll_(std::move(poll)) {
  if (arithmetic == Arithmetic::exact) return;
  const std::size_t n = rows.variables;
  columns_.resize(n * rows.size());
  for (std::size_t i = 0; i < n; ++i) {
    columns_[i * rows.size() + i] = 1;
    for (std::size_t f = 0; f < rows.forms.size(); ++f) {
      columns_[i * rows.size() + n + f] = real(rows.forms[f].coefficients[i]);
    }
  }
  reset_basis();
}

LpResult BoxProgram::bound(std::span<const Integer> objective, int precision) {
  if (!columns_.empty()) {
    if (std::optional<LpResult> result = propose(objective, precision)) {
      if (result->status == LpResult::Status::optimal) return std::move(*result);
      Box tried = *box_;
      if (tighten(Identity(rows_, result->multipliers), tried) == Tightened::empty)
        return std::move(*result);
    }
    reset_basis();
  }
  if (!exact_) exact_.emplace(rows_, poll_);
  exact_->set_box(*box_);
  return exact_->maximize(objective);
}

std::optional<LpResult> BoxProgram::propose(std::span<const Integer> objective, int precision) {
  poll_();
  if (pivots_ > pivots_between_resets) reset_basis();
  if (!set_prices(objective)) return std::nullopt;
  for (std::size_t round = 0; round < 20 + 10 * rows_.variables; ++round) {
    work_ += (rows_.variables + 4) * (rows_.size() + 2 * rows_.variables) / 2;
    const std::size_t row = most_violated();
    if (row == none) return rounded(prices_, none, precision);
    express(row);
    const bool must_rise = values_[row] < low_[row];
    const std::size_t slot = choose_leaving(must_rise);
    if (slot == none) return rounded(entering_, row, precision + 4);
    pivot(slot, row);
    is_high_[slot] = must_rise ? 0 : 1;
  }
  return std::nullopt;
}

void BoxProgram::set_box(const Box& box) {
  box_ = &box;
  if (columns_.empty()) return;
  const std::size_t n = rows_.variables;
  const std::size_t m = rows_.size();
  work_ += 4 * n * m;
  corner_.assign(box.low.begin(), box.low.begin() + static_cast<std::ptrdiff_t>(n));
  for (const Form& form : rows_.forms) corner_.push_back(form.constant);
  for (std::size_t i = 0; i < n; ++i) {
    if (box.low[i].is_zero()) continue;
    for (std::size_t r = n; r < m; ++r)
      corner_[r].add_product(rows_.forms[r - n].coefficients[i], box.low[i]);
  }
  low_.resize(m);
  high_.resize(m);
  for (std::size_t r = 0; r < m; ++r) {
    low_[r] = real(box.low[r] - corner_[r]);
    high_[r] = real(box.high[r] - corner_[r]);
  }
  extents_.assign(m, 1);
  for (std::size_t i = 0; i < n; ++i) {
    if (high_[i] == 0) continue;
    for (std::size_t r = 0; r < m; ++r) extents_[r] += std::abs(columns_[i * m + r]) * high_[i];
  }
}

bool BoxProgram::set_prices(std::span<const Integer> objective) {
  const std::size_t n = rows_.variables;
  prices_.assign(n, 0);
  double extent = 0;
  for (std::size_t i = 0; i < n; ++i) {
    if (objective[i].is_zero()) continue;
    const double cost = real(objective[i]);
    extent += std::abs(cost) * (high_[i] + 1);
    for (std::size_t slot = 0; slot < n; ++slot) prices_[slot] += cost * edges_[slot * n + i];
  }
  for (std::size_t slot = 0; slot < n; ++slot) is_high_[slot] = prices_[slot] > 0 ? 1 : 0;
  return std::max(extent, std::ranges::max(extents_)) < largest_extent;
}

void BoxProgram::reset_basis() {
  const std::size_t n = rows_.variables;
  pivots_ = 0;
  basis_.resize(n);
  std::iota(basis_.begin(), basis_.end(), 0);
  is_high_.resize(n);
  edges_.assign(n * n, 0);
  for (std::size_t i = 0; i < n; ++i) edges_[i * n + i] = 1;
}

// Leaves the rows at the basis's point in values_.
std::size_t BoxProgram::most_violated() {
  const std::size_t n = rows_.variables;
  const std::size_t m = rows_.size();
  point_.assign(n, 0);
  for (std::size_t slot = 0; slot < n; ++slot) {
    const double end = (is_high_[slot] != 0 ? high_ : low_)[basis_[slot]];
    for (std::size_t i = 0; i < n; ++i) point_[i] += end * edges_[slot * n + i];
  }
  values_.assign(m, 0);
  for (std::size_t i = 0; i < n; ++i) {
    const double coordinate = point_[i];
    if (coordinate == 0) continue;
    for (std::size_t r = 0; r < m; ++r) values_[r] += coordinate * columns_[i * m + r];
  }
  for (const std::size_t r : basis_) values_[r] = low_[r];
  std::size_t worst = none;
  double share = 1e-13;
  for (std::size_t r = 0; r < m; ++r) {
    const double excess = std::max(low_[r] - values_[r], values_[r] - high_[r]);
    if (excess <= 1e-7 || excess <= share * extents_[r]) continue;
    share = excess / extents_[r];
    worst = r;
  }
  return worst;
}

void BoxProgram::express(std::size_t row) {
  const std::size_t n = rows_.variables;
  for (std::size_t i = 0; i < n; ++i) point_[i] = columns_[i * rows_.size() + row];
  entering_.resize(n);
  for (std::size_t slot = 0; slot < n; ++slot) {
    double sum = 0;
    double size = 0;
    for (std::size_t i = 0; i < n; ++i) {
      sum += point_[i] * edges_[slot * n + i];
      size += std::abs(point_[i] * edges_[slot * n + i]);
    }
    entering_[slot] = std::abs(sum) > 1e-11 * size ? sum : 0;
  }
}

// Of the rows whose leaving would mend the entering one, the first whose price reaches zero.
std::size_t BoxProgram::choose_leaving(bool must_rise) const {
  std::size_t best = none;
  double least = 0;
  double best_effect = 0;
  for (std::size_t slot = 0; slot < basis_.size(); ++slot) {
    const double effect = std::abs(entering_[slot]) * (high_[basis_[slot]] - low_[basis_[slot]]);
    const bool rises = (entering_[slot] > 0) == (is_high_[slot] == 0);
    if (effect < 1e-9 || rises != must_rise) continue;
    const double ratio = std::abs(prices_[slot] / entering_[slot]);
    if (best != none && (ratio > least || (ratio == least && effect <= best_effect))) continue;
    best = slot;
    least = ratio;
    best_effect = effect;
  }
  return best;
}

void BoxProgram::pivot(std::size_t slot, std::size_t row) {
  const std::size_t n = rows_.variables;
  ++pivots_;
  basis_[slot] = row;
  prices_[slot] /= entering_[slot];
  for (std::size_t i = 0; i < n; ++i) edges_[slot * n + i] /= entering_[slot];
  for (std::size_t other = 0; other < n; ++other) {
    const double share = entering_[other];
    if (other == slot || share == 0) continue;
    prices_[other] -= share * prices_[slot];
    for (std::size_t i = 0; i < n; ++i) edges_[other * n + i] -= share * edges_[slot * n + i];
  }
}

// With `own_row`, the shares are those of a row that they cannot bring within its range.
std::optional<LpResult> BoxProgram::rounded(std::span<const double> shares, std::size_t own_row,
                                            int precision) const {
  const std::size_t n = rows_.variables;
  double loss = 1;
  for (std::size_t slot = 0; slot < n; ++slot) {
    if (basis_[slot] >= n && shares[slot] != 0) loss += extents_[basis_[slot]];
  }
  const int bits = std::ilogb(loss) + 1 + precision;
  LpResult result;
  result.denominator = shifted(1, bits);
  result.multipliers.resize(rows_.forms.size());
  for (std::size_t slot = 0; slot < n; ++slot) {
    if (!(std::abs(shares[slot]) < 0x1p100)) return std::nullopt;
    if (basis_[slot] >= n)
      result.multipliers[basis_[slot] - n] = nearest(std::ldexp(shares[slot], bits));
  }
  if (own_row == none) return result;
  result.status = LpResult::Status::infeasible;
  if (own_row >= n) result.multipliers[own_row - n] -= result.denominator;
  return result;
}

}  // namespace knaphull::detail
