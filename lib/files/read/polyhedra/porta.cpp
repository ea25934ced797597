// PORTA's files: `DIM = n`, sections in any order, and `END`.
#include <algorithm>
#include <utility>

#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"

namespace knaphull::detail {

namespace {

bool is_keyword(std::string_view word) {
  return is_one_of(lowercase(word),
                   {"inequalities_section", "lower_bounds", "upper_bounds", "conv_section",
                    "cone_section", "valid", "elimination_order", "comment", "end"});
}

bool is_relation_character(char c) { return has("<=>", {&c, 1}); }

// What follows `DIM =`, if the line is that.
std::optional<Place> dimension_on(std::string_view line) {
  if (lowercase(take(line, 3)) != "dim") return std::nullopt;
  line = trimmed(line);
  return skip_prefix(line, "=") ? std::optional(trimmed(line)) : std::nullopt;
}

// Rows, points and rays may all open with a number such as `( 12)`.
void skip_row_number(std::string_view& line) {
  std::string_view rest = line;
  if (!skip_prefix(rest, "(") || !is_digits(trimmed(take(rest, rest.find(')'))))) return;
  if (skip_prefix(rest, ")")) line = trimmed(rest);
}

// The sign as -1 or 1, or 0 if there is none.
int take_sign(std::string_view& line) {
  const int sign = skip_prefix(line, "-") ? -1 : skip_prefix(line, "+") ? 1 : 0;
  line = trimmed(line);
  return sign;
}

class PortaReader {
 public:
  explicit PortaReader(Source& source) : source_(source), rest_(source.text()) {}

  PortaFile read() {
    const std::string_view opening = take_statement(rest_);
    const std::optional<Place> size = dimension_on(opening);
    if (!size) source_.fail_expecting("'DIM =' and the number of variables", opening);
    draft_.bounds.resize(source_.count(*size, "variables", max_variables));
    advance();
    while (read_section()) {
    }
    if (has(rest_, "<=") || has(rest_, ">=") || has(rest_, "==") || has(rest_, "_BOUNDS") ||
        has(rest_, "_SECTION")) {
      source_.note("after end", trimmed(rest_), "warning: the rows after 'END' are not read");
    }
    supply_origin(draft_.generators);
    return {std::move(draft_), lists_generators_};
  }

 private:
  [[nodiscard]] std::size_t variables() const { return draft_.bounds.size(); }
  [[nodiscard]] bool in_section() const { return !line_.empty() && !is_keyword(first_word(line_)); }
  void advance() { line_ = take_statement(rest_); }

  // Returns false at 'END'.
  bool read_section() {
    const Place keyword = take_word(line_);
    if (!is_keyword(keyword)) {
      source_.fail_expecting("a section such as INEQUALITIES_SECTION, or END", keyword);
    }
    const std::string section = lowercase(keyword);
    if (section == "end") return false;
    line_ = trimmed(line_);
    if (section == "comment") {
      skip_comment();
      return true;
    }
    if (line_.empty()) advance();
    if (section == "inequalities_section") {
      for (; in_section(); advance()) read_row(line_);
    } else if (section == "lower_bounds") {
      read_bounds(keyword, &DraftBounds::lower);
    } else if (section == "upper_bounds") {
      read_bounds(keyword, &DraftBounds::upper);
    } else if (section == "conv_section" || section == "cone_section") {
      lists_generators_ = true;
      const auto kind = section == "conv_section" ? GeneratorKind::point : GeneratorKind::ray;
      for (; in_section(); advance()) read_generator(line_, kind);
    } else {
      take_vector(keyword);
    }
    return true;
  }

  // Prose may start with a word such as `valid`, so here a keyword is in capitals or stands alone.
  void skip_comment() {
    const auto opens_section = [&] {
      const std::string_view word = first_word(line_);
      const auto is_small = [](char c) { return is_letter(c) && !is_capital(c); };
      return is_keyword(word) && (word == line_ || std::ranges::none_of(word, is_small));
    };
    for (advance(); !line_.empty() && !opens_section(); advance()) {
      if (!has(line_, "x") || !has(line_, "=")) continue;
      source_.note("comment", line_, "this line is part of a COMMENT, and is not read as a row");
    }
  }

  std::vector<Rational> take_vector(Place keyword) {
    std::vector<Rational> values;
    for (; in_section() && values.size() < variables(); advance()) {
      while (!line_.empty() && values.size() <= variables()) {
        values.push_back(source_.number(take_word(line_)));
      }
    }
    if (values.size() != variables()) {
      source_.fail(keyword, cited(keyword) + " needs " + counted(variables(), "number") +
                                ", one for each variable");
    }
    return values;
  }

  void read_bounds(Place keyword, std::optional<Rational> DraftBounds::*side) {
    std::vector<Rational> values = take_vector(keyword);
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::optional<Rational>& bound = draft_.bounds[i].*side;
      if (bound) source_.fail(keyword, cited(keyword) + " is given twice");
      bound = std::move(values[i]);
    }
    source_.note("bounds", keyword, "the bounds apply, as in PORTA's vint; traf ignores them");
  }

  void read_generator(std::string_view line, GeneratorKind kind) {
    DraftGenerator generator{kind, {}, line};
    require_coordinate_count(source_, line, draft_.generators.size() + 1, variables());
    skip_row_number(line);
    std::size_t count = 0;
    for (Place word = take_word(line); !word.empty(); word = take_word(line), ++count) {
      Rational value = source_.number(word);
      if (count < variables()) generator.terms.push_back({count, std::move(value)});
    }
    if (count != variables()) {
      source_.fail(generator.place,
                   std::string(kind == GeneratorKind::point ? "this point" : "this ray") + " has " +
                       counted(count, "number") + ", but DIM is " + std::to_string(variables()));
    }
    draft_.generators.push_back(std::move(generator));
  }

  Terms take_terms(std::string_view& line) {
    Terms terms;
    for (bool is_first = true; !line.empty() && !is_relation_character(line.front());
         is_first = false) {
      const int sign = take_sign(line);
      if (sign == 0 && !is_first) source_.fail_expecting("+, -, <=, = or >=", first_word(line));
      const Place size = take_while(line, [](char c) { return is_digit(c) || has("./", {&c, 1}); });
      const Rational value = size.empty() ? 1 : source_.number(size);
      line = trimmed(line);
      if (skip_prefix(line, "x") || skip_prefix(line, "X")) {
        source_.require_limit(line, ++terms_, max_matrix_entries, "terms");
        const std::size_t variable =
            source_.index(take_while(line, is_digit), "variable", variables());
        terms.push_back({variable, sign < 0 ? -value : value});
      } else if (value.sign() != 0) {
        source_.fail_expecting("a variable such as x1", first_word(line));
      }
      line = trimmed(line);
    }
    return terms;
  }

  Relation take_relation(std::string_view& line) {
    const Place symbol = take_while(line, is_relation_character);
    line = trimmed(line);
    if (symbol == "=<") return Relation::at_most;
    if (symbol == "=>") return Relation::at_least;
    if (symbol.empty()) source_.fail_expecting("<=, = or >=", symbol);
    return symbol == "==" ? Relation::equal : relation_named(source_, symbol, symbol);
  }

  void read_row(std::string_view line) {
    const Place place = line;
    require_matrix_size(source_, place, draft_.rows.size() + 1, variables());
    if (has(lowercase(line), "mod"))
      source_.fail(place, "PORTA has no congruences (mod); JSON and Normaliz files can state them");
    skip_row_number(line);
    DraftRow row{take_terms(line), take_relation(line), 0, place};
    const int sign = take_sign(line);
    row.rhs = source_.number(take_word(line));
    if (sign < 0) row.rhs = -row.rhs;
    expect_line_end(source_, line);
    draft_.rows.push_back(std::move(row));
  }

  Source& source_;
  std::string_view rest_;
  /// What is left of the current statement. Empty at the end of the text.
  std::string_view line_;
  Draft draft_;
  bool lists_generators_ = false;
  std::size_t terms_ = 0;
};

}  // namespace

bool has_porta_dimension(std::string_view text) {
  return dimension_on(take_statement(text)).has_value();
}

PortaFile parse_porta(Source& source) { return PortaReader(source).read(); }

ProblemFile read_porta(Source& source) {
  auto [draft, lists_generators] = parse_porta(source);
  if (lists_generators && draft.generators.empty()) {
    source.note("empty", {}, "the file lists no point and no ray, so it is the empty set");
    draft.rows.push_back(contradiction({}));
  }
  return {folded_problem(source, draft)};
}

}  // namespace knaphull::detail
