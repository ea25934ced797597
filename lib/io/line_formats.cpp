// The two small formats with one statement a line: the verifier's `rows`, and `.ukp`.
#include <utility>

#include "io/formats.hpp"
#include "io/items.hpp"
#include "io/limits.hpp"
#include "io/words.hpp"

namespace knaphull::detail {

namespace {

// The next line that is neither blank nor a comment; empty at the end of the text.
std::string_view take_statement(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::string_view statement = trimmed(line.substr(0, line.find('#')));
    if (!statement.empty()) return statement;
  }
  return text;
}

void expect_word(Source& source, std::string_view& line, std::string_view wanted) {
  const Place word = take_word(line);
  if (lowercase(word) != wanted) source.fail_expecting(cited(wanted), word);
}

void expect_line_end(Source& source, std::string_view line) {
  if (!first_word(line).empty()) source.fail_expecting("the end of the line", first_word(line));
}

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

struct UkpHeader {
  std::optional<Place> items;
  std::optional<Place> capacity;
};

UkpHeader take_ukp_header(Source& source, std::string_view& text) {
  UkpHeader header;
  std::string_view line = take_statement(text);
  for (; has(line, ":"); line = take_statement(text)) {
    const Place written = trimmed(take(line, line.find(':')));
    const std::string key = lowercase(written);
    if (!is_one_of(key, {"n", "m", "c"})) source.fail_expecting("'n:' or 'c:'", written);
    std::optional<Place>& value = key == "c" ? header.capacity : header.items;
    if (value) source.fail(written, cited(written) + " is given twice");
    value = trimmed(line.substr(1));
  }
  if (!header.items || !header.capacity) {
    source.fail_expecting(header.items ? "'c: CAPACITY'" : "'n: ITEMS'", line);
  }
  expect_word(source, line, "begin");
  expect_word(source, line, "data");
  expect_line_end(source, line);
  return header;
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

ProblemFile read_ukp(Source& source) {
  std::string_view text = source.text();
  const UkpHeader header = take_ukp_header(source, text);
  const std::size_t count = source.count(*header.items, "items", max_variables);
  Items items(source);
  items.set_capacity(source.number(*header.capacity), *header.capacity);
  Terms profits;
  std::string_view line = take_statement(text);
  for (; starts_number(line) && items.size() < count; line = take_statement(text)) {
    const Place weight = take_word(line);
    items.add(source.number(weight), weight);
    profits.push_back({profits.size(), source.number(take_word(line))});
    expect_line_end(source, line);
  }
  if (items.size() < count || starts_number(line)) {
    source.fail(line, "the header announces " + counted(count, "item") + ", but the data has " +
                          (items.size() < count ? std::to_string(items.size()) : "more"));
  }
  expect_word(source, line, "end");
  expect_word(source, line, "data");
  return {to_problem(source, items.finish(*header.items)),
          {},
          to_objective(source, *header.items, profits, 0, count),
          ProblemFile::Sense::maximize};
}

}  // namespace knaphull::detail
