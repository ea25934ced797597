#include "questions/linear/presolve.hpp"

#include <utility>
#include <vector>

#include "foundation/model/range.hpp"
#include "questions/linear/tree.hpp"

namespace knaphull::detail {

namespace {

std::vector<std::size_t> free_variables(const Tree& tree) {
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < tree.rows().variables; ++i) {
    if (!tree.is_fixed(i)) columns.push_back(i);
  }
  return columns;
}

// Repeats for as long as a round fixes a tenth of the free variables.
bool fix_variables(Tree& tree, const Setting& setting) {
  for (;;) {
    const std::size_t before = free_variables(tree).size();
    const auto relaxed = tree.propagate() ? tree.relax() : std::nullopt;
    if (!relaxed) return false;
    if (setting.transcript == nullptr && tree.offer_rounded(*relaxed)) {
      if (!tree.admit()) return false;
      continue;
    }
    if (10 * free_variables(tree).size() > 9 * before) return true;
  }
}

// A form whose free coefficients share a divisor moves in steps of it. Tightening rounds only
// whole rows, so the quotient becomes a row: it is rounded first, and then the form after it.
bool round_to_divisor(Tree& tree, std::size_t form) {
  Point quotient = tree.rows().forms[form].coefficients;
  Integer divisor;
  for (std::size_t i = 0; i < quotient.size(); ++i) {
    if (tree.is_fixed(i)) quotient[i] = 0;
    divisor = gcd(divisor, quotient[i]);
  }
  if (divisor <= 1) return true;
  make_primitive(quotient);
  tree.add_form(std::move(quotient));
  Point multipliers(tree.rows().forms.size());
  multipliers[form] = 1;
  multipliers.back() = -divisor;
  for (int pass = 0; pass < 2; ++pass) {
    if (!tree.tighten(multipliers)) return false;
  }
  return true;
}

// Bounds that a file writes as constraints are among these, and would make every pivot dear.
bool holds_throughout(const Tree& tree, std::size_t row) {
  const Form& form = tree.rows().forms[row - tree.rows().variables];
  const auto [low, high] = range_over(tree.box(), form.coefficients);
  const auto& lower = tree.rows().lower[row];
  const auto& upper = tree.rows().upper[row];
  return (!lower || *lower <= form.constant + low) && (!upper || form.constant + high <= *upper);
}

Core extract_core(const Task& whole, const Tree& tree) {
  const std::vector<std::size_t> kept = free_variables(tree);
  Restriction restriction(whole.rows, tree.box(), kept);
  Task task{restriction.rows(), restriction.restrict(tree.box()), {}, std::nullopt};
  for (const std::size_t i : kept) task.gain.push_back(whole.gain[i]);
  task.rows.forms.clear();
  task.rows.lower.resize(kept.size());
  task.rows.upper.resize(kept.size());
  task.box.low.resize(kept.size());
  task.box.high.resize(kept.size());

  std::vector<std::size_t> places;
  for (std::size_t f = 0; f < whole.rows.forms.size(); ++f) {
    const std::size_t row = whole.rows.variables + f;
    if (row != whole.target && holds_throughout(tree, row)) {
      task.omits_constraints = true;
      continue;
    }
    places.push_back(f);
    task.rows.add(restriction.rows().forms[f], whole.rows.lower[row], whole.rows.upper[row]);
    task.box.low.push_back(tree.box().low[row]);
    task.box.high.push_back(tree.box().high[row]);
  }
  if (whole.target) task.target = task.rows.size() - 1;
  return {std::move(restriction), std::move(task), std::move(places), tree.rows().forms.size(),
          whole.rows.variables};
}

}  // namespace

std::optional<Core> presolve(const Setting& setting) {
  Tree tree(setting);
  if (!tree.admit() || !fix_variables(tree, setting)) return std::nullopt;
  const std::size_t forms = setting.task.rows.forms.size();
  for (std::size_t form = 0; form < forms; ++form) {
    if (!round_to_divisor(tree, form)) return std::nullopt;
  }
  if (tree.rows().forms.size() > forms && !fix_variables(tree, setting)) return std::nullopt;
  return extract_core(setting.task, tree);
}

}  // namespace knaphull::detail
