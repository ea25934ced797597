// Orders in which a cone may take its rows. The order matters more than anything else, and no one
// order wins.
#pragma once

#include <cstddef>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

/// The indices of the rows.
using Order = std::vector<std::size_t>;

/// A row uses a column where it is above the column's least entry. Columns join one at a time, the
/// most used first, so that each stage is a face of the last. Rows that use the same columns fall.
Order face_by_face(const std::vector<Point>& rows);
/// As if at random, but the same on every machine.
Order scattered(std::size_t rows);

}  // namespace knaphull::detail
