#include "files/read/polyhedra/normaliz_syntax.hpp"

#include <utility>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

bool is_punctuation(char c) {
  return c == '[' || c == ']' || c == ',' || c == ';' || c == ':' || c == '(' || c == ')';
}
bool is_relation_character(char c) { return c == '<' || c == '=' || c == '>' || c == '~'; }

NormalizMatrix transposed(NormalizMatrix matrix, Place place) {
  NormalizMatrix result{matrix.rows.size(), std::vector(matrix.columns, NormalizRow{{}, place})};
  for (std::size_t r = 0; r < matrix.rows.size(); ++r) {
    for (Term& term : matrix.rows[r].terms) {
      result.rows[term.variable].terms.push_back({r, std::move(term.coefficient)});
    }
  }
  return result;
}

}  // namespace

void NormalizSyntax::skip_blanks() {
  take_while(rest_, is_blank);
  while (rest_.starts_with("/*")) {
    const std::size_t end = rest_.find("*/", 2);
    if (end == std::string_view::npos) source_.fail(rest_, "the comment is never closed");
    take(rest_, end + 2);
    take_while(rest_, is_blank);
  }
}

Place NormalizSyntax::peek() {
  skip_blanks();
  if (rest_.empty() || is_punctuation(rest_.front())) return rest_.substr(0, 1);
  std::size_t size = 1;
  while (size < rest_.size() && !is_blank(rest_[size]) && !is_punctuation(rest_[size]) &&
         !rest_.substr(size).starts_with("/*")) {
    ++size;
  }
  return rest_.substr(0, size);
}

Place NormalizSyntax::next() { return take(rest_, peek().size()); }

bool NormalizSyntax::accept(std::string_view word) {
  if (peek() != word) return false;
  take(rest_, word.size());
  return true;
}

void NormalizSyntax::expect(std::string_view word) {
  if (!accept(word)) source_.fail_expecting(cited(word), peek());
}

void NormalizSyntax::reserve(Place place, std::size_t rows, std::size_t columns) {
  // One column may hold the constants.
  entries_ += rows * std::max<std::size_t>(columns - 1, 1);
  source_.require_limit(place, entries_, max_matrix_entries, "for variables times rows");
}

void NormalizSyntax::append_entry(Terms& terms, std::size_t column) {
  const Place word = next();
  if (!starts_number(word)) source_.fail_expecting("a number", word);
  Rational value = source_.number(word);
  if (value.sign() != 0) terms.push_back({column, std::move(value)});
}

NormalizRow NormalizSyntax::dense_row(std::size_t columns) {
  NormalizRow row{{}, peek()};
  for (std::size_t column = 0; column < columns; ++column) append_entry(row.terms, column);
  return row;
}

NormalizRow NormalizSyntax::sparse_row(std::size_t columns) {
  NormalizRow row{{}, peek()};
  std::vector<bool> seen(columns);
  while (!accept(";")) {
    const Place range = next();
    std::string_view rest = range;
    const std::size_t first = source_.index(take(rest, rest.find("..")), "column", columns);
    const std::size_t last =
        skip_prefix(rest, "..") ? source_.index(rest, "column", columns) : first;
    if (last < first) source_.fail(range, "the range " + cited(range) + " runs backwards");
    expect(":");
    const Rational value = source_.number(next());
    source_.add_digits(range, (last - first) * (digit_estimate(value.numerator()) +
                                                digit_estimate(value.denominator())));
    for (std::size_t column = first; column <= last; ++column) {
      if (seen[column]) source_.fail(range, "the row sets a column twice");
      seen[column] = true;
      if (value.sign() != 0) row.terms.push_back({column, value});
    }
  }
  return row;
}

void NormalizSyntax::append_bracketed_row(NormalizMatrix& matrix) {
  NormalizRow row{{}, peek()};
  expect("[");
  std::size_t columns = 0;
  do {
    source_.require_limit(row.place, columns, max_variables, "variables");
    append_entry(row.terms, columns++);
    if (!accept(",")) accept(";");
  } while (!accept("]"));
  if (!matrix.rows.empty() && columns != matrix.columns) {
    source_.fail(row.place, "this row has " + counted(columns, "number") + ", but the first has " +
                                std::to_string(matrix.columns));
  }
  source_.require_limit(row.place, matrix.rows.size() + 1, max_constraints, "rows");
  reserve(row.place, 1, columns);
  matrix.columns = columns;
  matrix.rows.push_back(std::move(row));
}

NormalizMatrix NormalizSyntax::bracketed_matrix() {
  NormalizMatrix matrix;
  expect("[");
  while (!accept("]")) {
    append_bracketed_row(matrix);
    if (!accept(",")) accept(";");
  }
  return matrix;
}

NormalizMatrix NormalizSyntax::dense_matrix(std::size_t rows, std::size_t columns) {
  reserve(peek(), rows, columns);
  NormalizMatrix matrix{columns, {}};
  while (matrix.rows.size() < rows) matrix.rows.push_back(dense_row(columns));
  return matrix;
}

NormalizMatrix NormalizSyntax::matrix(std::optional<std::size_t> columns) {
  const bool transpose = accept("transpose");
  const Place place = peek();
  NormalizMatrix result;
  if (place == "[") {
    result = bracketed_matrix();
    if (result.rows.empty() && columns) return {*columns, {}};
  } else if (!columns) {
    source_.fail_expecting("a matrix in brackets after 'amb_space auto'", place);
  } else if (accept("unit_matrix")) {
    reserve(place, *columns, *columns);
    result.columns = *columns;
    for (std::size_t i = 0; i < *columns; ++i) result.rows.push_back({{{i, 1}}, place});
  } else {
    std::size_t rows = source_.count(next(), "rows", max_constraints);
    if (rows == 0) return {*columns, {}};
    result.columns = *columns;
    if (transpose) std::swap(rows, result.columns);
    if (accept("sparse")) {
      reserve(place, rows, result.columns);
      while (result.rows.size() < rows) result.rows.push_back(sparse_row(result.columns));
    } else {
      result = dense_matrix(rows, result.columns);
    }
  }
  return transpose ? transposed(std::move(result), place) : result;
}

NormalizMatrix NormalizSyntax::vector(std::optional<std::size_t> columns) {
  const Place place = peek();
  if (place == "[") {
    NormalizMatrix result;
    append_bracketed_row(result);
    return result;
  }
  if (!columns) source_.fail_expecting("a vector in brackets after 'amb_space auto'", place);
  reserve(place, 1, *columns);
  if (accept("unit_vector")) {
    return {*columns, {{{{source_.index(next(), "column", *columns), 1}}, place}}};
  }
  return {*columns, {accept("sparse") ? sparse_row(*columns) : dense_row(*columns)}};
}

Place NormalizSyntax::relation(Place symbol) {
  if (!is_one_of(symbol, {"<", "<=", "=", ">=", ">", "~"})) {
    source_.fail_expecting("one of < <= = >= > ~", symbol.empty() ? peek() : symbol);
  }
  return symbol;
}

Place NormalizSyntax::modulus() {
  if (!accept("(")) source_.fail_expecting("a modulus in brackets, such as (7)", peek());
  const Place number = next();
  expect(")");
  return number;
}

NormalizConstraint NormalizSyntax::tabular_constraint(std::size_t variables) {
  NormalizConstraint constraint{dense_row(variables).terms, relation(next()),
                                source_.number(next())};
  if (constraint.symbol == "~" || peek() == "(") constraint.modulus = modulus();
  accept(";");
  return constraint;
}

// A sum such as `6x[1] - 1/3 x[2] + 5`; `side` is 1 on the left and -1 on the right.
void NormalizSyntax::read_side(NormalizConstraint& constraint, int side, std::size_t variables) {
  for (bool first = true;; first = false) {
    skip_blanks();
    const bool negative = skip_prefix(rest_, "-");
    if (!negative && !skip_prefix(rest_, "+") && !first) return;
    skip_blanks();
    const std::string_view start = rest_;
    if (!take_decimal(rest_).empty() && skip_prefix(rest_, "/")) take_decimal(rest_);
    const Place number = start.substr(0, start.size() - rest_.size());
    Rational value = number.empty() ? 1 : source_.number(number);
    if (negative != (side < 0)) value = -std::move(value);
    skip_blanks();
    if (skip_prefix(rest_, "x")) {
      source_.require_limit(start, ++terms_, max_matrix_entries, "terms");
      expect("[");
      constraint.terms.push_back({source_.index(next(), "variable", variables), std::move(value)});
      expect("]");
    } else if (number.empty()) {
      source_.fail_expecting("a number or a term such as 3x[1]", peek());
    } else {
      add_exactly(source_, number, constraint.rhs, -value);
    }
  }
}

NormalizConstraint NormalizSyntax::symbolic_constraint(std::size_t variables) {
  NormalizConstraint constraint;
  read_side(constraint, 1, variables);
  constraint.symbol = relation(take_while(rest_, is_relation_character));
  read_side(constraint, -1, variables);
  if (constraint.symbol == "~" || peek() == "(") constraint.modulus = modulus();
  expect(";");
  return constraint;
}

std::vector<NormalizConstraint> NormalizSyntax::constraints(std::size_t variables) {
  const Place heading = next();
  const std::size_t count = source_.count(heading, "rows", max_constraints);
  reserve(heading, count, variables + 1);
  const bool symbolic = accept("symbolic");
  std::vector<NormalizConstraint> result;
  while (result.size() < count) {
    result.push_back(symbolic ? symbolic_constraint(variables) : tabular_constraint(variables));
  }
  return result;
}

}  // namespace knaphull::detail
