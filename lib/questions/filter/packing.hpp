// The linear program `max sum of mu_w` with `sum of mu_w w <= y` and `mu >= 0`, by the revised
// simplex method over a growing pool of columns `w >= 0`.
//
// On doubles it proposes. On Integers it pivots without fractions: every entry then stands over the
// common denominator scale().
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "foundation/number/real.hpp"

namespace knaphull::detail {

template <class Number>
class Packing {
 public:
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

  /// Starts again with `size` rows. Fill the returned span with `y`.
  std::span<Number> reset(std::size_t size) {
    size_ = size;
    scale_ = 1;
    pivots_ = 0;
    pool_.clear();
    freed_.clear();
    slot_.assign(size, none);
    inverse_.assign(size + 1, Number(0));
    entering_.resize(size + 1);
    basis_.resize(size);
    for (std::size_t row = 0; row < size; ++row) basis_[row] = row;
    return {inverse_.data(), size};
  }

  /// Makes room for one more column. Fill the returned span.
  std::span<Number> add_column() {
    pool_.resize(pool_.size() + size_);
    return std::span(pool_).last(size_);
  }

  /// Pivots until no column of the pool helps or the value reaches 1.
  /// Returns false if doubles lose their way.
  bool solve() {
    while (value() < scale_ - tolerance()) {
      // Bland's rule cannot cycle, but is slow, so it takes over only when the program stalls.
      const bool stalled = ++pivots_ > 20 * size_ + 100;
      if (stalled && !is_exact<Number>) return false;
      const std::size_t variable = choose_entering(stalled);
      if (variable == none) break;
      express(variable);
      const std::size_t row = choose_leaving();
      if (row == none) return false;
      pivot(row);
      basis_[row] = variable;
    }
    return true;
  }

  [[nodiscard]] const Number& scale() const { return scale_; }
  [[nodiscard]] const Number& value() const { return inverse_[size_]; }
  [[nodiscard]] Number dual(std::size_t row) const {
    return slot_[row] == none ? Number(0) : column(slot_[row])[size_];
  }
  /// The column of the pool that is basic in `row`, or `none`; and its `mu`.
  [[nodiscard]] std::size_t basic_column(std::size_t row) const {
    return basis_[row] < size_ ? none : basis_[row] - size_;
  }
  [[nodiscard]] const Number& amount(std::size_t row) const { return inverse_[row]; }

 private:
  static Number tolerance() {
    if constexpr (is_exact<Number>) {
      return 0;
    } else {
      return 1e-9;
    }
  }
  static void add_product(Number& sum, const Number& a, const Number& b) {
    if constexpr (is_exact<Number>) {
      sum.add_product(a, b);
    } else {
      sum += a * b;
    }
  }
  [[nodiscard]] const Number* column(std::size_t slot) const {
    return &inverse_[(slot + 1) * (size_ + 1)];
  }

  // Variables are the rows' slacks and then the pool. The result has a negative reduced cost.
  [[nodiscard]] std::size_t choose_entering(bool first_found) const {
    std::size_t best = none;
    Number best_cost = -tolerance();
    for (std::size_t row = 0; row < size_; ++row) {
      if (dual(row) < best_cost) return row;
    }
    for (std::size_t start = 0, index = 0; start < pool_.size(); start += size_, ++index) {
      Number cost = -scale_;
      for (std::size_t slot = 0; slot < freed_.size(); ++slot) {
        add_product(cost, column(slot)[size_], pool_[start + freed_[slot]]);
      }
      if (!(cost < best_cost)) continue;
      best = size_ + index;
      if (first_found) break;
      best_cost = std::move(cost);
    }
    return best;
  }

  void express(std::size_t variable) {
    if (variable < size_) {
      entering_.assign(column(slot_[variable]), column(slot_[variable]) + size_ + 1);
      return;
    }
    const Number* entries = &pool_[(variable - size_) * size_];
    for (std::size_t row = 0; row < size_; ++row) {
      entering_[row] = slot_[row] == none ? scale_ * entries[row] : Number(0);
    }
    entering_[size_] = -scale_;
    for (std::size_t slot = 0; slot < freed_.size(); ++slot) {
      const Number factor = entries[freed_[slot]];
      const Number* source = column(slot);
      for (std::size_t row = 0; row <= size_; ++row)
        add_product(entering_[row], factor, source[row]);
    }
  }

  [[nodiscard]] std::size_t choose_leaving() const {
    std::size_t best = none;
    for (std::size_t row = 0; row < size_; ++row) {
      if (!(tolerance() < entering_[row])) continue;
      if (best != none) {
        const Number here = amount(row) * entering_[best];
        const Number there = amount(best) * entering_[row];
        if (there < here || (here == there && basis_[best] < basis_[row])) continue;
      }
      best = row;
    }
    return best;
  }

  void pivot(std::size_t pivot_row) {
    if (slot_[pivot_row] == none) {
      slot_[pivot_row] = freed_.size();
      freed_.push_back(pivot_row);
      inverse_.resize(inverse_.size() + size_ + 1, Number(0));
      inverse_[inverse_.size() - (size_ + 1) + pivot_row] = scale_;
    }
    const Number& element = entering_[pivot_row];
    for (std::size_t start = 0; start < inverse_.size(); start += size_ + 1) {
      Number* entries = &inverse_[start];
      Number kept = entries[pivot_row];
      if constexpr (is_exact<Number>) {
        for (std::size_t row = 0; row <= size_; ++row) {
          entries[row] *= element;
          entries[row].subtract_product(entering_[row], kept);
          entries[row] = exact_div(entries[row], scale_);
        }
      } else {
        kept /= element;
        for (std::size_t row = 0; row <= size_; ++row) entries[row] -= entering_[row] * kept;
      }
      entries[pivot_row] = std::move(kept);
    }
    if constexpr (is_exact<Number>) scale_ = element;
  }

  std::size_t size_ = 0;
  std::size_t pivots_ = 0;
  Number scale_ = 1;
  std::vector<Number> pool_;
  /// Columns with the objective as their last entry: the right-hand side, then the basis inverse's
  /// column for each row in freed_. Its other columns are still unit vectors.
  std::vector<Number> inverse_;
  std::vector<std::size_t> freed_;
  std::vector<std::size_t> slot_;
  std::vector<std::size_t> basis_;
  std::vector<Number> entering_;
};

}  // namespace knaphull::detail
