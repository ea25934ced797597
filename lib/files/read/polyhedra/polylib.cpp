// PolyLib's matrices, as barvinok and isl take them: a size, then rows `flag a_1 ... a_d c`, which
// mean `a.x + c = 0` for the flag 0, and `a.x + c >= 0` for 1.
#include <string>
#include <utility>

#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"

namespace knaphull::detail {

namespace {

// As in PolyLib, any text may follow the numbers of a line.
void expect_no_number(Source& source, std::string_view line, const std::string& after) {
  if (!starts_number(first_word(line))) return;
  source.fail_expecting("the end of the line after " + after, first_word(line));
}

// isl may say how many of the columns are outputs, inputs, existential variables and parameters.
void check_column_kinds(Source& source, std::string_view line, std::size_t variables) {
  if (word_count(line) != 4 || !is_digits(first_word(line))) {
    return expect_no_number(source, line, "the size");
  }
  const Place place = trimmed(line);
  std::size_t plain = source.count(take_word(line), "outputs", max_variables);
  plain += source.count(take_word(line), "inputs", max_variables);
  if (take_word(line) != "0" || take_word(line) != "0") {
    source.fail(place, "existential variables and parameters are not supported");
  }
  if (plain != variables) source.fail(place, "these numbers do not add up to the columns");
}

DraftRow flagged_row(Source& source, std::string_view line, std::size_t variables,
                     std::size_t number) {
  const Place flag = take_word(line);
  const std::string of_row = " of row " + std::to_string(number);
  if (flag != "0" && flag != "1") {
    source.fail_expecting("0 (equation) or 1 (inequality) as the flag" + of_row, flag);
  }
  DraftRow row{{}, flag == "0" ? Relation::equal : Relation::at_least, 0, flag};
  for (std::size_t column = 0; column <= variables; ++column) {
    const Place word = take_word(line);
    if (word.empty()) source.fail_expecting("entry " + std::to_string(column + 2) + of_row, word);
    Rational value = source.number(word);
    if (column == variables) {
      row.rhs = -std::move(value);
    } else if (value.sign() != 0) {
      row.terms.push_back({column, std::move(value)});
    }
  }
  expect_no_number(source, line, "the constant" + of_row);
  return row;
}

// A second matrix constrains the parameters. With two columns there are none.
void read_context(Source& source, std::string_view text, std::size_t rows) {
  std::string_view line = take_statement(text);
  if (std::string_view size = line; word_count(line) == 2 && is_digits(take_word(size))) {
    if (first_word(line) != "0" || first_word(size) != "2") {
      source.fail(line, "a second matrix, for parameters or a union, is not supported");
    }
    line = take_statement(text);
  }
  if (line.empty()) return;
  source.fail_expecting("the end of the file after " + counted(rows, "row"), line);
}

}  // namespace

ProblemFile read_polylib(Source& source) {
  std::string_view text = source.text();
  std::string_view line = take_statement(text);
  // isl counts the polyhedra of a union first.
  if (is_digits(line)) {
    if (line != "1") source.fail(line, "a union of polyhedra is not supported");
    line = take_statement(text);
  }
  const Place heading = take_word(line);
  const std::size_t rows = source.count(heading, "rows", max_constraints);
  const Place width = take_word(line);
  const std::size_t columns = source.count(width, "columns", max_variables + 2);
  if (columns < 3) source.fail(width, "a row needs a flag, a coefficient and a constant");
  const std::size_t variables = columns - 2;
  check_column_kinds(source, line, variables);
  require_matrix_size(source, heading, rows, variables);
  Draft draft{std::vector<DraftBounds>(variables), {}};
  while (draft.rows.size() < rows) {
    draft.rows.push_back(
        flagged_row(source, take_statement(text), variables, draft.rows.size() + 1));
  }
  read_context(source, text, rows);
  return {folded_problem(source, draft)};
}

}  // namespace knaphull::detail
