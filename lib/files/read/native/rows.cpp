// The `rows` format, which is the problem's part of a certificate.
#include <utility>

#include "files/draft/draft.hpp"
#include "files/read/native/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/statements.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

std::vector<std::optional<Rational>> take_bounds(Source& source, std::string_view& text,
                                                 std::string_view keyword, std::size_t variables) {
  std::string_view line = take_statement(text);
  expect_word(source, line, keyword);
  std::vector<std::optional<Rational>> bounds(variables);
  for (auto& bound : bounds) {
    if (const Place word = take_word(line); word != "*") bound = source.number(word);
  }
  expect_line_end(source, line);
  return bounds;
}

// Dense, or sparse with rising indices.
Terms vector_field(Source& source, std::string_view field, std::size_t variables) {
  Terms terms;
  if (!has(field, ":") && !first_word(field).empty()) {
    while (terms.size() < variables) {
      terms.push_back({terms.size(), source.number(take_word(field))});
    }
    expect_line_end(source, field);
  }
  for (Place word = take_word(field); !word.empty(); word = take_word(field)) {
    std::string_view value = word;
    const std::size_t variable = source.index(take(value, value.find(':')), "variable", variables);
    if (!skip_prefix(value, ":") || (!terms.empty() && variable <= terms.back().variable)) {
      source.fail_expecting("index:value, with rising indices", word);
    }
    terms.push_back({variable, source.number(value)});
  }
  return terms;
}

}  // namespace

ProblemFile read_rows(Source& source) {
  std::string_view text = source.text();
  std::string_view line = take_statement(text);
  expect_word(source, line, "knaphull-rows");
  if (trimmed(line) != "1") source.fail_expecting("version 1", trimmed(line));
  line = take_statement(text);
  expect_word(source, line, "variables");
  const std::size_t variables = source.count(trimmed(line), "variables", max_variables);
  const auto lower = take_bounds(source, text, "lower", variables);
  const auto upper = take_bounds(source, text, "upper", variables);
  Draft draft;
  for (std::size_t i = 0; i < variables; ++i) draft.bounds.push_back({lower[i], upper[i]});
  for (line = take_statement(text); !line.empty(); line = take_statement(text)) {
    require_matrix_size(source, line, draft.rows.size() + 1, variables);
    expect_word(source, line, "constraint");
    const Place symbol = take_word(line);
    DraftRow row{
        {}, relation_named(source, symbol, symbol), source.number(take_word(line)), symbol};
    expect_word(source, line, "|");
    row.terms = vector_field(source, line, variables);
    draft.rows.push_back(std::move(row));
  }
  return {to_problem(source, draft)};
}

}  // namespace knaphull::detail
