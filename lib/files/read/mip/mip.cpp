#include "files/read/mip/mip.hpp"

#include <utility>

#include "files/read/mip/slacks.hpp"
#include "files/text/words.hpp"

namespace knaphull::detail {

namespace {

// Gurobi and PuLP write an objective's constant with such a variable, and CBC any fixed one.
bool is_fixed_at_integer(const DraftBounds& bounds) {
  return bounds.lower && bounds.lower == bounds.upper && bounds.lower->denominator() == 1;
}

}  // namespace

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

Rational MipModel::number(Place word) {
  Rational value = source_.number(word);
  if (has(word, ".") && value.denominator() > 10'000'000 && abs(value.numerator()) > 1'000'000) {
    source_.note("tolerance", word,
                 cited(word) + " has as many decimals as a rounded number; it is read exactly, " +
                     "while solvers allow a tolerance");
  }
  return value;
}

Rational MipModel::side(Place word) {
  Rational value = number(word);
  if (abs(value) >= pow(Integer(10), 20)) {
    source_.note("1e20", word,
                 cited(word) + " is taken as finite, exactly as written; CPLEX and HiGHS take " +
                     "1e20 and more as infinite, and CBC 1e30 and more");
  }
  return value;
}

Limit MipModel::limit(Place word, bool negative) {
  if (is_infinity(word)) return {std::nullopt, negative, word};
  if (word.starts_with('-') || word.starts_with('+')) source_.fail_expecting("a number", word);
  if (word.find_first_of("eE") != std::string_view::npos) {
    const Rational value = source_.number(word);
    const bool is_stand_in = is_from_pyomo && value == pow(Integer(10), 21);
    if (is_stand_in || value >= pow(Integer(10), 30)) {
      source_.note("1e30", word,
                   "the bound " + cited(word) + " is taken as infinite, " +
                       (is_stand_in ? "since Pyomo wrote the file" : "as in CPLEX and CBC") +
                       "; write out its digits to keep it");
      return {std::nullopt, negative, word};
    }
  }
  const Rational size = side(word);
  return {negative ? -size : size, negative, word};
}

void MipModel::set_bound(Column& target, Relation relation, const Limit& limit) {
  if (!limit.value && relation != (limit.negative ? Relation::at_least : Relation::at_most)) {
    source_.fail(limit.place, "no number meets this infinite bound on " + cited(target.name));
  }
  const auto replace = [&](std::optional<Rational>& bound, bool& is_stated) {
    if (is_stated && bound && bound != limit.value) {
      source_.note("replaced", limit.place,
                   "this bound on " + cited(target.name) + " replaces an earlier one");
    }
    bound = limit.value;
    is_stated = true;
  };
  if (relation != Relation::at_most) replace(target.bounds.lower, target.states_lower);
  if (relation != Relation::at_least) replace(target.bounds.upper, target.states_upper);
}

ProblemFile MipModel::finish(const ReadOptions& options) {
  // --all-integer asks for every variable, slacks too; but bounds for all are not meant for them.
  if (!options.all_integer || options.binary || options.upper) {
    restore_ranges(source_, columns, rows_, objective);
  }
  ProblemFile file;
  Draft draft{{}, std::move(rows_)};
  std::vector<Place> continuous;
  for (Column& entry : columns) {
    if (!entry.is_integer && !is_fixed_at_integer(entry.bounds)) continuous.push_back(entry.name);
    file.names.emplace_back(entry.name);
    draft.bounds.push_back(std::move(entry.bounds));
  }
  if (!continuous.empty()) {
    const std::string fact = "the file leaves " + counted(continuous.size(), "variable") +
                             " continuous: " + cited_list(continuous);
    if (!options.all_integer && !options.binary) {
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
