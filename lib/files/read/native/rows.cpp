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

// What follows the keyword: `REL b | a`, or `b m | a` for a congruence.
DraftRow read_row(Source& source, std::string_view line, bool is_congruence,
                  std::size_t variables) {
  DraftRow row{{}, Relation::equal, 0, first_word(line)};
  if (!is_congruence) row.relation = relation_named(source, take_word(line), row.place);
  row.rhs = source.number(take_word(line));
  if (is_congruence) {
    const Place modulus = take_word(line);
    set_modulus(source, row, source.number(modulus), modulus);
  }
  expect_word(source, line, "|");
  row.terms = vector_field(source, line, variables);
  return row;
}

// What follows the keyword: `d | x` for a point, and otherwise a vector.
Terms read_generator(Source& source, std::string_view line, GeneratorKind kind,
                     std::size_t variables) {
  if (kind != GeneratorKind::point) return vector_field(source, line, variables);
  const Place denominator = take_word(line);
  expect_word(source, line, "|");
  Terms coordinates = vector_field(source, line, variables);
  divide_point(source, denominator, coordinates, source.number(denominator));
  return coordinates;
}

void read_statement(Source& source, std::string_view line, bool is_version_1, Draft& draft) {
  const std::size_t variables = draft.bounds.size();
  const Place word = take_word(line);
  const std::string keyword = lowercase(word);
  if (is_version_1 && keyword != "constraint") source.fail_expecting("'constraint'", word);
  if (keyword == "constraint" || keyword == "congruence") {
    require_matrix_size(source, word, draft.rows.size() + 1, variables);
    draft.rows.push_back(read_row(source, line, keyword == "congruence", variables));
    return;
  }
  if (!is_one_of(keyword, {"given-point", "given-ray", "given-line"})) {
    source.fail_expecting("constraint, congruence, given-point, given-ray or given-line", word);
  }
  const GeneratorKind kind = keyword == "given-point" ? GeneratorKind::point
                             : keyword == "given-ray" ? GeneratorKind::ray
                                                      : GeneratorKind::line;
  if (draft.generators.empty() && kind != GeneratorKind::point) {
    source.fail_expecting("'given-point' before any ray or line", word);
  }
  require_coordinate_count(source, word, draft.generators.size() + 1, variables);
  draft.generators.push_back({kind, read_generator(source, line, kind, variables), word});
}

}  // namespace

ProblemFile read_rows(Source& source) {
  std::string_view text = source.text();
  std::string_view line = take_statement(text);
  expect_word(source, line, "knaphull-rows");
  const Place version = trimmed(line);
  if (version != "1" && version != "2") source.fail_expecting("version 1 or 2", version);
  line = take_statement(text);
  expect_word(source, line, "variables");
  const std::size_t variables = source.count(trimmed(line), "variables", max_variables);
  const auto lower = take_bounds(source, text, "lower", variables);
  const auto upper = take_bounds(source, text, "upper", variables);
  Draft draft;
  for (std::size_t i = 0; i < variables; ++i) draft.bounds.push_back({lower[i], upper[i]});
  for (line = take_statement(text); !line.empty(); line = take_statement(text)) {
    read_statement(source, line, version == "1", draft);
  }
  return {to_problem(source, draft)};
}

}  // namespace knaphull::detail
