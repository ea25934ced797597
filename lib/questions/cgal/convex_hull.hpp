// The exact hull of a list of points in any dimension, from CGAL's triangulation.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "questions/cgal/cgal_boundary.hpp"

namespace knaphull::detail {

/// Equations and facets have the canonical form and order of knaphull::Facets.
struct ConvexHull {
  std::vector<Constraint> equations;
  std::vector<Constraint> facets;
  /// The rising indices of the extreme points, without repetitions of a point.
  std::vector<std::size_t> extreme;
};

/// If the first `preferred` points have the same hull as all, only they are corners of simplices.
ConvexHull convex_hull(const std::vector<Point>& points, std::size_t preferred,
                       const std::function<void()>& poll);

}  // namespace knaphull::detail
