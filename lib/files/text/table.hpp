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

/// Removes one record from `text`. It stops early, one cell past max_table_columns. The
/// delimiter ' ' stands for any run of blanks.
std::vector<Cell> take_record(std::string_view& text, char delimiter);

/// Reads numbers with the one decimal mark that fits the whole table.
class TableNumbers {
 public:
  /// `cells` are all that hold numbers. Without a `mark`, they and the delimiter must settle it.
  TableNumbers(Source& source, const std::vector<const Cell*>& cells, std::optional<char> delimiter,
               std::optional<DecimalMark> mark);

  Rational value(const Cell& cell);
  /// A number that is given beside the table. Where both marks fit it, the table's holds.
  Rational flag_value(std::string_view flag, const std::string& typed);

 private:
  void settle_by_default(const Cell& ambiguous, bool may_be_decimal);

  Source& source_;
  /// None if no cell depends on it.
  std::optional<DecimalMark> mark_;
};

}  // namespace knaphull::detail
