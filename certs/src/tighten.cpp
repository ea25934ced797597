#include "tighten.hpp"

namespace knaphull::certs {

namespace {

/// One end of the range of a sum: the finite terms added up, and the infinite ones counted.
struct SumEnd {
  void add(const Integer& factor, const Integer& end, bool is_finite) {
    if (is_finite) {
      finite.add_product(factor, end);
    } else {
      ++infinite;
    }
  }

  Integer finite;
  std::size_t infinite = 0;
};

/// Given one end of the range of a sum that is zero, bounds the `y` of its term `factor * y`.
/// `own` is the end of `y` that went into `sum`, and the bound is for the opposite end.
/// With the others at that end, y = -others / factor = own - sum / factor.
bool bound_from(const SumEnd& sum, const Integer& factor, const Integer& own, bool own_is_finite,
                bool round_up, Integer& bound) {
  if (sum.infinite != (own_is_finite ? 0 : 1)) return false;
  bound = round_up ? -floor_div(sum.finite, factor) : -ceil_div(sum.finite, factor);
  if (own_is_finite) bound += own;
  return true;
}

/// Narrows `range`, whose low end went into `with_low` and whose high end into `with_high`.
void narrow(Range& range, const Integer& factor, const SumEnd& with_low, const SumEnd& with_high) {
  Integer low;
  Integer high;
  const bool has_low = bound_from(with_high, factor, range.high, range.has_high, true, low);
  const bool has_high = bound_from(with_low, factor, range.low, range.has_low, false, high);
  if (has_low && (!range.has_low || low > range.low)) {
    range.low = std::move(low);
    range.has_low = true;
  }
  if (has_high && (!range.has_high || high < range.high)) {
    range.high = std::move(high);
    range.has_high = true;
  }
}

}  // namespace

void tighten(const Rows& rows, const Sparse& multipliers, Box& box, Dense& factors) {
  // At every point, constant + sum of factors[r] * y_r = 0.
  Integer constant;
  set_zero(factors, rows.size());
  for (const auto& [j, multiplier] : multipliers) {
    const Row& row = *rows.extra[j];
    const Integer negated = -multiplier;
    factors[rows.variables + j] = multiplier;
    constant.add_product(negated, row.constant);
    for (std::size_t i = 0; i < rows.variables; ++i) {
      factors[i].add_product(negated, row.coefficients[i]);
    }
  }
  SumEnd least{constant};
  SumEnd greatest{constant};
  for (std::size_t r = 0; r < box.size(); ++r) {
    if (factors[r].is_zero()) continue;
    const bool flips = factors[r] < 0;
    (flips ? greatest : least).add(factors[r], box[r].low, box[r].has_low);
    (flips ? least : greatest).add(factors[r], box[r].high, box[r].has_high);
  }
  // A term that varies by no more than this keeps its range, which saves two divisions.
  const Integer room = std::min(-least.finite, greatest.finite);
  const bool is_finite = least.infinite + greatest.infinite == 0;
  for (std::size_t r = 0; r < box.size(); ++r) {
    if (factors[r].is_zero()) continue;
    if (is_finite && abs(factors[r]) * (box[r].high - box[r].low) <= room) continue;
    const bool flips = factors[r] < 0;
    narrow(box[r], factors[r], flips ? greatest : least, flips ? least : greatest);
  }
}

}  // namespace knaphull::certs
