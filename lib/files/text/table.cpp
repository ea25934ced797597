#include "files/text/table.hpp"

#include <algorithm>

#include "files/text/decode.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view no_break_space = "\u00A0";
  text = trimmed(text);
  while (skip_prefix(text, no_break_space)) text = trimmed(text);
  while (text.ends_with(no_break_space)) text = trimmed(text.substr(0, text.size() - 2));
  return text;
}

Cell take_cell(std::string_view& text, char delimiter) {
  const auto is_inside = [&](char c) {
    return delimiter == ' ' ? !is_blank(c) : c != delimiter && c != '\n';
  };
  take_while(text, [&](char c) { return is_inside(c) && is_blank(c); });
  const std::string_view start = text;
  Cell cell;
  if (skip_prefix(text, "\"")) {
    std::string content(take(text, text.find('"')));
    while (skip_prefix(text, "\"\"")) {
      content += '"';
      content += take(text, text.find('"'));
    }
    const bool is_closed = skip_prefix(text, "\"");
    cell.is_broken = !without_padding(take_while(text, is_inside)).empty() || !is_closed;
    cell.text = without_padding(content);
  } else {
    cell.text = without_padding(take_while(text, is_inside));
  }
  cell.place = start.substr(0, start.size() - text.size());
  return cell;
}

// Drops typography, and the guards with which people keep a spreadsheet from rounding a number.
std::string bare_number(const Cell& cell) {
  const std::string plain = replaced(without_typography(cell.text), "\u2019", "'");
  std::string_view text = trimmed(plain);
  if (text.size() > 3 && text.starts_with("=\"") && text.ends_with('"')) {
    return std::string(text.substr(2, text.size() - 3));
  }
  skip_prefix(text, "'");
  return std::string(text);
}

// The digits of `1,234,567`, or of the Indian `12,34,567`, if `text` is grouped so.
std::optional<std::string> ungrouped(std::string_view text, char forbidden) {
  std::string digits(take_while(text, is_digit));
  if (text.empty()) return digits;
  const char separator = text.front();
  if (separator == forbidden || digits.empty() || digits.size() > 3 || digits.front() == '0') {
    return std::nullopt;
  }
  const bool is_indian = separator == ',' && digits.size() <= 2 && text.find(',', 1) == 3;
  while (skip_prefix(text, {&separator, 1})) {
    const std::string_view group = take_while(text, is_digit);
    if (group.size() != (is_indian && !text.empty() ? 2U : 3U)) return std::nullopt;
    digits += group;
  }
  return text.empty() ? std::optional(digits) : std::nullopt;
}

// `text` with a decimal point and without thousands separators, if it fits `mark`.
std::optional<std::string> respelled(std::string_view text, DecimalMark mark) {
  const char own = mark == DecimalMark::point ? '.' : ',';
  std::string result(take_while(text, [](char c) { return c == '+' || c == '-'; }));
  const auto in_whole_part = [&](char c) {
    return is_digit(c) || (c != own && has(".,' ", {&c, 1}));
  };
  const std::optional<std::string> whole = ungrouped(take_while(text, in_whole_part), own);
  if (!whole) return std::nullopt;
  result += *whole;
  if (skip_prefix(text, {&own, 1})) result += '.';
  if (text.find_first_of(".,") != std::string_view::npos) return std::nullopt;
  return result + std::string(text);
}

// A spreadsheet keeps 15 digits. It shows long numbers with an exponent, or pads them with zeros.
bool looks_rounded(std::string_view number) {
  if (has(number, "E+") || has(number, "e+")) return true;
  const std::size_t significant = number.find_last_not_of('0') + 1;
  return is_digits(number) && number.size() > 16 && significant >= 13 && significant <= 15;
}

std::string mark_name(DecimalMark mark) { return mark == DecimalMark::point ? "point" : "comma"; }

}  // namespace

std::vector<Cell> take_record(std::string_view& text, char delimiter) {
  std::vector<Cell> cells;
  const auto skip_blanks = [&] {
    if (delimiter == ' ') take_while(text, [](char c) { return is_blank(c) && c != '\n'; });
  };
  skip_blanks();
  do {
    cells.push_back(take_cell(text, delimiter));
    skip_blanks();
    if (text.empty() || skip_prefix(text, "\n")) break;
    if (delimiter != ' ') take(text, 1);
  } while (cells.size() <= max_table_columns);
  return cells;
}

TableNumbers::TableNumbers(Source& source, const std::vector<const Cell*>& cells,
                           std::optional<char> delimiter, std::optional<DecimalMark> mark)
    : source_(source) {
  const Cell* ambiguous = nullptr;
  for (std::size_t i = 0; i < cells.size() && !mark; ++i) {
    const std::string text = bare_number(*cells[i]);
    const auto with_point = respelled(text, DecimalMark::point);
    const auto with_comma = respelled(text, DecimalMark::comma);
    if (with_point.has_value() != with_comma.has_value()) {
      mark = with_point ? DecimalMark::point : DecimalMark::comma;
    } else if (with_point != with_comma && (ambiguous == nullptr || has(text, ","))) {
      ambiguous = cells[i];
    }
  }
  mark_ = mark;
  // Where the comma is the decimal mark, spreadsheets separate cells with something else.
  if (!mark && ambiguous != nullptr) settle_by_default(*ambiguous, delimiter == ',');
}

void TableNumbers::settle_by_default(const Cell& ambiguous, bool may_be_decimal) {
  if (!may_be_decimal || has(ambiguous.text, ",")) {
    source_.fail(ambiguous.place,
                 cited(ambiguous.text) + " is ambiguous: its mark could be a decimal mark or a " +
                     "thousands separator; give --decimal-mark point or --decimal-mark comma");
  }
  source_.note("decimal mark", ambiguous.place,
               "the point in " + cited(ambiguous.text) + " is taken as a decimal point; if it " +
                   "separates thousands, give --decimal-mark comma");
  mark_ = DecimalMark::point;
}

Rational TableNumbers::flag_value(std::string_view flag, const std::string& typed) {
  const Cell cell{flag, typed};
  const std::string text = bare_number(cell);
  if (text.empty()) source_.fail(flag, "a number is missing");
  const auto with_point = respelled(text, DecimalMark::point);
  const auto with_comma = respelled(text, DecimalMark::comma);
  if (!with_point || !with_comma || with_point == with_comma) {
    return source_.number(with_point.value_or(with_comma.value_or(text)), flag);
  }
  if (!mark_) settle_by_default(cell, true);
  const std::string& number = mark_ == DecimalMark::point ? *with_point : *with_comma;
  if (number != text) {
    source_.note(flag, flag,
                 cited(text) + " is read as " + number +
                     ", since the table's decimal mark is the " + mark_name(*mark_));
  }
  return source_.number(number, flag);
}

Rational TableNumbers::value(const Cell& cell) {
  const std::string text = bare_number(cell);
  const DecimalMark mark = mark_.value_or(DecimalMark::point);
  const std::optional<std::string> number = respelled(text, mark);
  if (!number) {
    const DecimalMark other = mark == DecimalMark::point ? DecimalMark::comma : DecimalMark::point;
    const std::string clash = " in this table, whose decimal mark is the " + mark_name(mark);
    source_.fail(cell.place,
                 cited(cell.text) + " is not a number" + (respelled(text, other) ? clash : ""));
  }
  if (looks_rounded(*number)) source_.warn_rounded(cell.text, cell.place);
  return source_.number(*number, cell.place);
}

}  // namespace knaphull::detail
