#include "core/tighten.hpp"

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

bool tighten(const Rows& rows, const Sparse& multipliers, Box& box, Dense& factors) {
  // At every point, constant + sum of factor * y_r = 0, over the variables and the named rows.
  Integer constant;
  set_zero(factors, rows.variables);
  for (const auto& [j, multiplier] : multipliers) {
    const Row& row = *rows.extra[j];
    const Integer negated = -multiplier;
    constant.add_product(negated, row.constant);
    for (std::size_t i = 0; i < rows.variables; ++i) {
      factors[i].add_product(negated, row.coefficients[i]);
    }
  }
  const auto for_each_term = [&](const auto& use) {
    for (std::size_t i = 0; i < rows.variables; ++i) {
      if (!factors[i].is_zero()) use(factors[i], box[i]);
    }
    for (const auto& [j, multiplier] : multipliers) use(multiplier, box[rows.variables + j]);
  };
  SumEnd least{constant};
  SumEnd greatest{constant};
  for_each_term([&](const Integer& factor, const Range& range) {
    const bool flips = factor < 0;
    (flips ? greatest : least).add(factor, range.low, range.has_low);
    (flips ? least : greatest).add(factor, range.high, range.has_high);
  });
  // A term that varies by no more than this keeps its range, which saves two divisions.
  const Integer room = std::min(-least.finite, greatest.finite);
  const bool is_finite = least.infinite + greatest.infinite == 0;
  if (is_finite && room < 0) return true;
  bool empties = false;
  for_each_term([&](const Integer& factor, Range& range) {
    if (is_finite && abs(factor) * (range.high - range.low) <= room) return;
    const bool flips = factor < 0;
    narrow(range, factor, flips ? greatest : least, flips ? least : greatest);
    empties = empties || range.is_empty();
  });
  return empties;
}

}  // namespace knaphull::certs
