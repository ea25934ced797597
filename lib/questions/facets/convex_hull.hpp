// The exact hull of a list of points in any dimension, from CGAL's triangulation.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "questions/facets/cgal_boundary.hpp"

namespace knaphull::detail {

struct TriangulatedFacet {
  Constraint inequality;
  std::vector<Corners> simplices;
};

/// Equations and facets have the canonical form and order of knaphull::Facets.
struct ConvexHull {
  std::vector<Constraint> equations;
  std::vector<TriangulatedFacet> facets;
  /// The rising indices of the extreme points, without repetitions of a point.
  std::vector<std::size_t> extreme;
  /// The variables that lead no equation. They are coordinates on the affine hull.
  std::vector<std::size_t> free_variables;
};

/// If the first `preferred` points have the same hull as all, only they are corners of simplices.
ConvexHull convex_hull(const std::vector<Point>& points, std::size_t preferred,
                       const std::function<void()>& poll);

/// The coordinates `variables` of each point.
std::vector<Point> projected(const std::vector<Point>& points,
                             const std::vector<std::size_t>& variables);
/// The vector of length `size` that has `entries` at `variables`, and zeros elsewhere.
Point lifted(const Point& entries, const std::vector<std::size_t>& variables, std::size_t size);
Point sum_of(const std::vector<Point>& points, const Corners& corners);

}  // namespace knaphull::detail
