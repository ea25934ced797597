// Interval arithmetic on a combination of rows.
#pragma once

#include "core/problem.hpp"

namespace knaphull::certs {

/// Adds the range of `factor * y`, for `y` in `low..high`, to the finite range `sum`.
inline void add_scaled(Range& sum, const Integer& factor, const Integer& low, const Integer& high) {
  const bool flips = factor < 0;
  sum.low.add_product(factor, flips ? high : low);
  sum.high.add_product(factor, flips ? low : high);
}

/// Narrows `box` by the multipliers of the rows after the variables. Returns whether that leaves
/// a range empty, and then the box means nothing. `factors` is scratch space.
bool tighten(const Rows& rows, const Sparse& multipliers, Box& box, Dense& factors);

}  // namespace knaphull::certs
