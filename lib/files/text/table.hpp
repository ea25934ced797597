// Delimited text as spreadsheets save it: its records, and the numbers in its cells.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/text/source.hpp"
#include "knaphull/read.hpp"

namespace knaphull::detail {

struct Cell {
  Place place;
  /// Without its quotes and the blanks around it.
  std::string text;
  /// Whether a quote is never closed, or text follows the closing one.
  bool is_broken = false;
};

/// Removes one record from `text`. It stops early, one cell past max_table_columns.
std::vector<Cell> take_record(std::string_view& text, char delimiter);

/// Reads numbers with the one decimal mark that fits the whole table.
class TableNumbers {
 public:
  /// `cells` are all that hold numbers. Without a `mark`, they and the delimiter must settle it.
  TableNumbers(Source& source, const std::vector<const Cell*>& cells, std::optional<char> delimiter,
               std::optional<DecimalMark> mark);

  Rational value(const Cell& cell);

 private:
  Source& source_;
  DecimalMark mark_ = DecimalMark::point;
};

}  // namespace knaphull::detail
