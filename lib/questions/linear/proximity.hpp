// A finite box in which an unbounded problem has a best point.
#pragma once

#include <cstddef>

#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

/// If there is a best integer point, then one lies within n times the largest minor of every best
/// real point (Cook, Gerards, Schrijver and Tardos). Returns a bound on the bits of that distance.
std::size_t proximity_bits(const Rows& rows);
/// The rows with each missing bound set at 2^bits from a real point.
Rows confined(Rows rows, const LpResult& centre, std::size_t bits);

}  // namespace knaphull::detail
