// The `hull` section of a certificate.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "questions/facets/convex_hull.hpp"

namespace knaphull::detail {

/// Passes the section to `write`, some lines at a time. The simplices of `hull` must index
/// `vertices`, which are in lexicographic order.
void write_hull_section(const ConvexHull& hull, const std::vector<Point>& vertices,
                        const std::function<void(std::string_view)>& write);

}  // namespace knaphull::detail
