#include "files/read/mip/mip.hpp"

#include <utility>

#include "files/text/words.hpp"

namespace knaphull::detail {

bool is_infinity(std::string_view word) { return is_one_of(lowercase(word), {"inf", "infinity"}); }

std::optional<std::size_t> MipModel::find(std::string_view name) const {
  const auto found = indices_.find(name);
  return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

std::size_t MipModel::column(Place name) {
  const auto [entry, is_new] = indices_.emplace(name, columns.size());
  if (is_new) {
    require_matrix_size(source_, name, rows_.size(), columns.size() + 1);
    columns.push_back({name});
  }
  return entry->second;
}

void MipModel::add_row(DraftRow row) {
  require_matrix_size(source_, row.place, rows_.size() + 1, columns.size());
  rows_.push_back(std::move(row));
}

Limit MipModel::limit(Place word, bool negative) {
  if (is_infinity(word)) return {std::nullopt, negative, word};
  if (word.starts_with('-') || word.starts_with('+')) source_.fail_expecting("a number", word);
  const Rational size = source_.number(word);
  if (word.find_first_of("eE") != std::string_view::npos && size >= pow(Integer(10), 30)) {
    source_.note("1e30", word,
                 "the bound " + cited(word) + " is taken as infinite, as in CPLEX and CBC; " +
                     "write out its digits to keep it");
    return {std::nullopt, negative, word};
  }
  return {negative ? -size : size, negative, word};
}

void MipModel::set_bound(Column& target, Relation relation, const Limit& limit) {
  if (!limit.value && relation != (limit.negative ? Relation::at_least : Relation::at_most)) {
    source_.fail(limit.place, "no number meets this infinite bound on " + cited(target.name));
  }
  if (relation != Relation::at_most) {
    target.bounds.lower = limit.value;
    target.states_lower = true;
  }
  if (relation != Relation::at_least) {
    target.bounds.upper = limit.value;
    target.states_upper = true;
  }
}

ProblemFile MipModel::finish(bool all_integer) {
  ProblemFile file;
  Draft draft{{}, std::move(rows_)};
  std::vector<Place> continuous;
  for (Column& entry : columns) {
    if (!entry.is_integer) continuous.push_back(entry.name);
    file.names.emplace_back(entry.name);
    draft.bounds.push_back(std::move(entry.bounds));
  }
  if (!continuous.empty()) {
    const std::string fact = "the file leaves " + counted(continuous.size(), "variable") +
                             " continuous: " + cited_list(continuous);
    if (!all_integer) {
      source_.fail(continuous.front(), fact + "; mixed-integer problems are not supported, but " +
                                           "--all-integer takes every variable as an integer");
    }
    source_.note("continuous", {}, fact + "; every variable is taken as an integer");
  }
  file.problem = to_problem(source_, draft);
  if (objective_place) {
    file.objective =
        to_objective(source_, *objective_place, objective, objective_constant, columns.size());
    file.sense = sense;
  }
  return file;
}

}  // namespace knaphull::detail
