// The one call into CGAL.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// A simplex, as rising indices into a list of points.
using Corners = std::vector<std::uint32_t>;

/// A triangulation of the boundary of the hull of `points`, which must span their space, of
/// dimension at least 1. The simplices are sorted. The points are inserted in `order`. One in the
/// hull of earlier ones is not used, but other points that are not extreme may be. Throws
/// LimitReached if it grows too large.
std::vector<Corners> cgal_boundary(const std::vector<Point>& points,
                                   const std::vector<std::uint32_t>& order,
                                   const std::function<void()>& poll);

}  // namespace knaphull::detail
