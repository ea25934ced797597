#include "files/read/knapsack/row_names.hpp"

#include <algorithm>
#include <string>

#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

bool is_quoted(const Cell& cell) { return cell.place.starts_with('"'); }
bool is_bare_number(const Cell& cell) { return !is_quoted(cell) && starts_number(cell.text); }

// What holds for the first cell of every row, or for the rows themselves.
struct Signs {
  std::size_t rows = 0;
  bool are_digits = true;
  bool count_up = true;
  /// In quotes, while a number of the same row is not.
  bool are_marked = true;
  /// As in `1,200`.
  bool may_be_thousands = true;
  /// With a weight under its heading, and an empty cell at the end.
  bool fit_unshifted = true;
  /// With a weight one cell further on.
  bool fit_shifted = true;
};

std::optional<Signs> signs_of(std::string_view body, char delimiter,
                              const std::vector<Role>& roles) {
  const std::size_t weight = std::ranges::find(roles, Role::weight) - roles.begin();
  Signs signs;
  while (!body.empty()) {
    const std::vector<Cell> cells = take_record(body, delimiter);
    if (std::ranges::all_of(cells, [](const Cell& cell) { return cell.text.empty(); })) continue;
    if (cells.size() != roles.size() + 1 || cells.front().is_broken) return std::nullopt;
    const Cell& first = cells.front();
    signs.are_digits &= is_digits(first.text);
    signs.count_up &= first.text == std::to_string(++signs.rows);
    signs.are_marked &= is_quoted(first) && std::ranges::any_of(cells, is_bare_number);
    signs.may_be_thousands &= cells[1].text.size() == 3 && is_digits(cells[1].text);
    signs.fit_unshifted &=
        cells.back().text.empty() && std::ranges::any_of(cells[weight].text, is_digit);
    signs.fit_shifted &= std::ranges::any_of(cells[weight + 1].text, is_digit);
  }
  return signs.rows > 0 ? std::optional(signs) : std::nullopt;
}

bool show_row_names(const Signs& signs, char delimiter, const Cell& heading, Role role) {
  if (!signs.fit_shifted) return false;
  // Other programs end each row with a delimiter, but only R quotes the headings and one number.
  if (signs.fit_unshifted) {
    return signs.are_marked && signs.are_digits && is_quoted(heading) && role != Role::name &&
           role < Role::remark;
  }
  // A comma may also stand in a number.
  if (delimiter != ',') return signs.are_marked || signs.count_up;
  if (signs.are_marked) return signs.are_digits;
  return signs.count_up && signs.rows > 1 && !signs.may_be_thousands;
}

}  // namespace

std::optional<RowNames> find_row_names(const Header& header, const std::vector<Role>& roles) {
  for (const char delimiter : {'\t', ';', ',', ' ', '|'}) {
    if (header.delimiter && header.delimiter != delimiter) continue;
    const std::optional<Signs> signs = signs_of(header.body, delimiter, roles);
    // In a single column, `1 500` and `1,5` are numbers.
    if (!signs || (!header.delimiter && !signs->are_marked && delimiter != '\t')) continue;
    if (show_row_names(*signs, delimiter, header.cells.front(), roles.front()))
      return RowNames{delimiter, signs->are_digits};
  }
  return std::nullopt;
}

}  // namespace knaphull::detail
