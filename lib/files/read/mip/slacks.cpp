#include "files/read/mip/slacks.hpp"

#include <algorithm>
#include <utility>

#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

bool is_named_as_slack(std::string_view name, Place row_label) {
  if (skip_prefix(name, "~r_")) return is_digits(name);
  return skip_prefix(name, "Rg") && name == row_label;
}

// `rest` is the equation without the term `slack`.
void append_range(std::vector<DraftRow>& rows, const DraftRow& rest, const Term& slack,
                  const DraftBounds& bounds) {
  const Relation at_lower = slack.coefficient.sign() > 0 ? Relation::at_most : Relation::at_least;
  const auto append = [&](const std::optional<Rational>& bound, Relation relation) {
    if (!bound) return;
    rows.push_back({rest.terms, relation, rest.rhs - slack.coefficient * *bound, rest.place});
  };
  append(bounds.lower, at_lower);
  append(bounds.upper, reversed(at_lower));
}

void remove_columns(const std::vector<bool>& is_removed, std::vector<Column>& columns,
                    std::vector<DraftRow>& rows, Terms& objective) {
  std::vector<Column> kept;
  std::vector<std::size_t> position;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    position.push_back(kept.size());
    if (!is_removed[i]) kept.push_back(std::move(columns[i]));
  }
  columns = std::move(kept);
  const auto renumber = [&](Terms& terms) {
    std::erase_if(terms, [&](const Term& term) { return is_removed[term.variable]; });
    for (Term& term : terms) term.variable = position[term.variable];
  };
  renumber(objective);
  for (DraftRow& row : rows) renumber(row.terms);
}

}  // namespace

void restore_ranges(Source& source, std::vector<Column>& columns, std::vector<DraftRow>& rows,
                    Terms& objective) {
  std::vector<std::size_t> uses(columns.size());
  const auto count_uses = [&](const Terms& terms) {
    for (const Term& term : terms) uses[term.variable] += term.coefficient.sign() != 0 ? 1 : 0;
  };
  count_uses(objective);
  for (const DraftRow& row : rows) count_uses(row.terms);

  std::vector<bool> is_removed(columns.size());
  std::vector<DraftRow> restored;
  for (DraftRow& row : rows) {
    const auto found = std::ranges::find_if(row.terms, [&](const Term& term) {
      const Column& column = columns[term.variable];
      return row.relation == Relation::equal && !column.is_integer && uses[term.variable] == 1 &&
             term.coefficient.sign() != 0 && is_named_as_slack(column.name, row.place);
    });
    if (found == row.terms.end()) {
      restored.push_back(std::move(row));
      continue;
    }
    const Term slack = *found;
    const Column& column = columns[slack.variable];
    row.terms.erase(found);
    append_range(restored, row, slack, column.bounds);
    is_removed[slack.variable] = true;
    source.note("slack", column.name,
                "a slack such as " + cited(column.name) + " is how GLPK and Gurobi write a " +
                    "range; the range is read, and the slack is not a coordinate");
  }
  rows = std::move(restored);
  remove_columns(is_removed, columns, rows, objective);
}

}  // namespace knaphull::detail
