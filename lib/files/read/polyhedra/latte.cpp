// LattE's matrices and their cost files.
#include <string>

#include "files/read/polyhedra/matrix.hpp"
#include "files/read/polyhedra/readers.hpp"
#include "files/text/limits.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

ProblemFile read_latte(Source& source) {
  std::string_view rest = source.text();
  const Place heading = take_word(rest);
  const std::size_t rows = source.count(heading, "rows", max_constraints);
  const std::size_t variables = take_variable_count(source, rest);
  require_matrix_size(source, heading, rows, variables);
  Draft draft{std::vector<DraftBounds>(variables), {}};
  while (draft.rows.size() < rows) {
    draft.rows.push_back(take_row(source, rest, variables, draft.rows.size() + 1));
  }
  for (Place word = take_uncommented(rest); !word.empty(); word = take_uncommented(rest)) {
    if (word != "linearity" && word != "nonnegative") {
      source.fail_expecting("'linearity' or 'nonnegative' after LattE's " + counted(rows, "row") +
                                " of " + counted(variables + 1, "number"),
                            word);
    }
    for (const Place listed : take_list(source, rest)) {
      if (word == "linearity") {
        draft.rows[source.index(listed, "row", rows)].relation = Relation::equal;
      } else {
        draft.bounds[source.index(listed, "variable", variables)].lower = 0;
      }
    }
  }
  return {folded_problem(source, draft)};
}

LinearObjective read_latte_cost(Source& source, std::size_t variables) {
  std::string_view rest = source.text();
  const Place heading = take_word(rest);
  if (heading != "1" || take_word(rest) != std::to_string(variables)) {
    source.fail(heading, "the costs of " + counted(variables, "variable") + " must start with '1 " +
                             std::to_string(variables) + "'");
  }
  Terms terms;
  while (terms.size() < variables) terms.push_back({terms.size(), source.number(take_word(rest))});
  if (!first_word(rest).empty()) source.fail_expecting("the end of the file", first_word(rest));
  return to_objective(source, heading, terms, 0, variables);
}

}  // namespace knaphull::detail
