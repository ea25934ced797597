#include "files/read/polyhedra/matrix.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

// The programs that write these files answer for the polyhedron itself.
void note_fractional_point(Source& source, const std::vector<DraftGenerator>& generators) {
  const auto is_fraction = [](const Term& term) { return term.coefficient.denominator() != 1; };
  for (const auto& [kind, terms, place] : generators) {
    if (kind != GeneratorKind::point || std::ranges::none_of(terms, is_fraction)) continue;
    source.note("fractional", place,
                "this given point is fractional; answers are for the hull of the polyhedron's "
                "integer points, not for the polyhedron itself");
    return;
  }
}

}  // namespace

bool is_comment(std::string_view word) { return word.starts_with('*') || word.starts_with('#'); }

std::string_view take_uncommented(std::string_view& text) {
  std::string_view word = take_word(text);
  while (is_comment(word)) {
    take_line(text);
    word = take_word(text);
  }
  return word;
}

std::string_view next_uncommented(std::string_view text) { return take_uncommented(text); }

DraftRow take_row(Source& source, std::string_view& text, std::size_t variables,
                  std::size_t number) {
  DraftRow row{{}, Relation::at_least, 0, next_uncommented(text)};
  for (std::size_t column = 0; column <= variables; ++column) {
    const std::string_view word = take_uncommented(text);
    if (word.empty() || is_letter(word.front())) {
      source.fail_expecting(
          "entry " + std::to_string(column + 1) + " of row " + std::to_string(number), word);
    }
    Rational value = source.number(word);
    if (column == 0) {
      row.rhs = -std::move(value);
    } else if (value.sign() != 0) {
      row.terms.push_back({column - 1, std::move(value)});
    }
  }
  return row;
}

std::size_t take_variable_count(Source& source, std::string_view& text) {
  const std::string_view word = take_word(text);
  const std::size_t columns = source.count(word, "columns", max_variables + 1);
  if (columns < 2) source.fail(word, "a row needs a constant and at least one coefficient");
  return columns - 1;
}

std::vector<Place> take_list(Source& source, std::string_view& text) {
  std::vector<Place> words;
  const std::size_t count = source.count(take_word(text), "listed indices", max_constraints);
  while (words.size() < count) {
    words.push_back(take_word(text));
    if (!is_digits(words.back())) {
      source.fail_expecting("a list of " + counted(count, "number"), words.back());
    }
  }
  if (starts_number(first_word(text))) {
    source.fail(first_word(text), "the list is longer than its count, " + std::to_string(count));
  }
  return words;
}

Problem folded_problem(Source& source, Draft& draft) {
  note_fractional_point(source, draft.generators);
  fold_bounds(draft);
  return to_problem(source, draft);
}

}  // namespace knaphull::detail
