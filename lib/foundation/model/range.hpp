// Interval arithmetic on a linear function of the variables.
#pragma once

#include <array>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// The least and the greatest `coefficients . x` over the ranges of the variables.
inline std::array<Integer, 2> range_over(const Box& box, const Point& coefficients) {
  std::array<Integer, 2> range;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    const bool positive = coefficients[i].sign() > 0;
    range[0].add_product(coefficients[i], positive ? box.low[i] : box.high[i]);
    range[1].add_product(coefficients[i], positive ? box.high[i] : box.low[i]);
  }
  return range;
}

}  // namespace knaphull::detail
