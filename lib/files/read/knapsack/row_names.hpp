// R writes a name or a number before each row of a table, and no heading for that column.
#pragma once

#include <optional>
#include <vector>

#include "files/read/knapsack/columns.hpp"

namespace knaphull::detail {

struct RowNames {
  /// The header's, unless that is a single cell.
  char delimiter;
  bool are_numbers;
};

/// Whether each row has one cell more than the header, and that cell is its first.
std::optional<RowNames> find_row_names(const Header& header, const std::vector<Role>& roles);

}  // namespace knaphull::detail
