// Finds the header of a table of items, and settles what each column holds.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/read/knapsack/headings.hpp"
#include "files/text/table.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

struct Header {
  /// In a table without a header, an empty cell at each of the first row's.
  std::vector<Cell> cells;
  /// None if the header is a single cell.
  std::optional<char> delimiter;
  /// The text after the header.
  std::string_view body;
};

std::optional<Header> find_header(std::string_view text, const TableLayout& layout);
/// For each column `remark`, `unnamed`, or one of the first four roles, which do not repeat.
/// A column that is `in_form` is read for a shadow, so it need not have one.
std::vector<Role> column_roles(Source& source, const Header& header, const TableLayout& layout,
                               const std::vector<bool>& in_form);
/// For each column, whether its heading is among the names.
std::vector<bool> columns_among(const Header& header, const std::vector<std::string>& names);

}  // namespace knaphull::detail
