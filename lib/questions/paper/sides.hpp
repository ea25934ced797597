// Step 1 of the paper's algorithm: the sides of the boxes, and the choice of epsilon.
#pragma once

#include <cstddef>
#include <functional>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// The first integer of each side that `[0, most]` meets: 0, then the powers of `2 + epsilon`
/// rounded up. Throws InputError, naming the side, if one has `u > 2 l` or `epsilon` is negative.
Point side_starts(const Rational& epsilon, const Integer& most, const std::function<void()>& poll);

/// The largest epsilon up to 1 that side_starts() accepts, to about three digits.
Rational largest_safe_epsilon(const Integer& most, const std::function<void()>& poll);

/// The greatest `k` with `(2 + epsilon)^k <= limit`, or 0 if there is none.
std::size_t floor_logarithm(const Rational& epsilon, const Rational& limit);

}  // namespace knaphull::detail
