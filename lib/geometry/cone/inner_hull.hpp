// A hull that grows from inside, as points are found beyond its facets.
#pragma once

#include <functional>
#include <vector>

#include "foundation/model/rows.hpp"
#include "geometry/cone/cone.hpp"

namespace knaphull::detail {

/// The rows of `hull` are the homogeneous generators so far, and it must be finished. Returns the
/// rows `h . (x, 1) >= 0` that hold on them and that are still `in_doubt`. While an equation is,
/// the facets are not worth asking about.
inline std::vector<Point> doubtful_rows(const Cone& hull,
                                        const std::function<bool(const Point&)>& in_doubt) {
  std::vector<Point> rows;
  for (Point equation : hull.lines()) {
    if (in_doubt(equation)) rows.push_back(equation);
    negate(equation);
    if (in_doubt(equation)) rows.push_back(std::move(equation));
  }
  if (!rows.empty()) return rows;
  for (Point& facet : hull.rays()) {
    if (in_doubt(facet)) rows.push_back(std::move(facet));
  }
  return rows;
}

}  // namespace knaphull::detail
