#include "files/read/polyhedra/porta_rows.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

bool is_relation_sign(char c) { return c == '<' || c == '=' || c == '>'; }

// Removes a run of characters that are `inside`, and any more of them beyond a padded slash.
template <class Predicate>
Place take_fraction(std::string_view& line, Predicate inside) {
  std::string_view rest = line;
  const auto is_part = [&](char c) { return c != '/' && inside(c); };
  take_while(rest, is_part);
  while (true) {
    std::string_view after = rest;
    take_while(after, is_blank);
    if (!skip_prefix(after, "/")) break;
    take_while(after, is_blank);
    take_while(after, is_part);
    rest = after;
  }
  return take(line, line.size() - rest.size());
}

std::string without_blanks(std::string_view word) {
  std::string text(word);
  std::erase_if(text, is_blank);
  return text;
}

class RowReader {
 public:
  RowReader(Source& source, std::string_view line, const PortaVariables& variables)
      : source_(source),
        variables_(variables),
        line_(without_label(line)),
        row_{{}, Relation::equal, 0, line} {}

  DraftRow read() {
    read_side(false);
    read_relation();
    if (line_.empty()) source_.fail_expecting("a right-hand side", line_);
    const std::size_t on_left = row_.terms.size();
    read_side(true);
    if (!line_.empty()) unexpected("the end of the line");
    if (row_.terms.size() > on_left) merge_terms();
    return std::move(row_);
  }

 private:
  [[noreturn]] void unexpected(std::string_view wanted) {
    if (has(lowercase(line_), "mod")) {
      source_.fail(line_, "PORTA has no congruences (mod); JSON and Normaliz files can state them");
    }
    source_.fail_expecting(wanted, first_word(line_));
  }

  void skip_blanks() { take_while(line_, is_blank); }

  std::optional<std::size_t> take_variable() {
    if (!variables_.named.empty()) {
      std::string_view rest = line_;
      const Place name = take_while(rest, [](char c) {
        return !is_blank(c) && !is_relation_sign(c) && c != '+' && c != '-';
      });
      if (name.empty()) return std::nullopt;
      const auto found = variables_.named.find(name);
      if (found == variables_.named.end()) unexpected("one of the listed names");
      line_ = rest;
      return found->second;
    }
    if (!skip_prefix(line_, "x") && !skip_prefix(line_, "X")) return std::nullopt;
    skip_blanks();
    return source_.index(take_while(line_, is_digit), "variable", variables_.count);
  }

  // Beside names there are no exponents, since `2e1` could be twice a variable.
  Place take_size() {
    std::string_view rest = line_;
    const Place decimal = take_decimal(rest);
    if (variables_.named.empty() && decimal.find_first_of("eE") != std::string_view::npos) {
      line_ = rest;
      return decimal;
    }
    return take_fraction(line_, [](char c) { return is_digit(c) || c == '.'; });
  }

  void read_side(bool is_right) {
    for (bool is_first = true; !line_.empty() && !is_relation_sign(line_.front());
         is_first = false) {
      bool is_negative = skip_prefix(line_, "-");
      if (!is_negative && !skip_prefix(line_, "+") && !is_first) {
        unexpected(is_right ? "+, - or the end of the line" : "+, -, <=, = or >=");
      }
      skip_blanks();
      // The right-hand side may have a second sign, as in `>= --9`.
      if (is_right && is_first && starts_number(line_) && !skip_prefix(line_, "+")) {
        is_negative = is_negative != skip_prefix(line_, "-");
      }
      const Place size = take_size();
      Rational value = size.empty() ? 1 : padded_number(source_, size);
      if (is_negative != is_right) value = -std::move(value);
      skip_blanks();
      if (const std::optional<std::size_t> variable = take_variable()) {
        row_.terms.push_back({*variable, std::move(value)});
      } else if (size.empty()) {
        unexpected("a number or a variable such as x1");
      } else {
        add_exactly(source_, size, row_.rhs, -value);
      }
      source_.require_limit(size, row_.terms.size(), max_matrix_entries, "terms");
      skip_blanks();
    }
  }

  void read_relation() {
    const Place place =
        take_while(line_, [](char c) { return is_relation_sign(c) || is_blank(c); });
    const std::string symbol = without_blanks(place);
    if (symbol.empty()) source_.fail_expecting("<=, = or >=", place);
    row_.relation = symbol == "=<"   ? Relation::at_most
                    : symbol == "=>" ? Relation::at_least
                    : symbol == "==" ? Relation::equal
                                     : relation_named(source_, symbol, place);
  }

  // A variable may stand on both sides, and a row on one variable is to become a bound.
  void merge_terms() {
    std::ranges::stable_sort(row_.terms, {}, &Term::variable);
    Terms merged;
    for (Term& term : row_.terms) {
      if (merged.empty() || merged.back().variable != term.variable) {
        merged.push_back(std::move(term));
      } else {
        add_exactly(source_, row_.place, merged.back().coefficient, term.coefficient);
      }
    }
    row_.terms = std::move(merged);
  }

  Source& source_;
  const PortaVariables& variables_;
  std::string_view line_;
  DraftRow row_;
};

}  // namespace

std::string_view without_label(std::string_view line) {
  const std::size_t close = line.starts_with('(') ? line.find(')') : std::string_view::npos;
  return close == std::string_view::npos ? line : trimmed(line.substr(close + 1));
}

Place take_padded(std::string_view& line) {
  take_while(line, is_blank);
  return take_fraction(line, [](char c) { return !is_blank(c); });
}

Rational padded_number(Source& source, Place word) {
  return has(word, "/") ? source.number(without_blanks(word), word) : source.number(word);
}

DraftRow porta_row(Source& source, std::string_view line, const PortaVariables& variables) {
  return RowReader(source, line, variables).read();
}

}  // namespace knaphull::detail
