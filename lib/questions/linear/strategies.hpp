// The searches for a linear optimum. Each is complete, and each is far the best on some problems.
#pragma once

#include <memory>
#include <vector>

#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// Branches on variables, and on their sum, with bounds from the relaxation and its cuts. With one
/// constraint it also branches on the number of items up to some weight.
std::unique_ptr<Strategy> branch_on_variables(const Setting& setting);

/// Branches on thin lattice directions. For a fixed number of rows its cost is polynomial in the
/// number of digits.
std::unique_ptr<Strategy> branch_on_lattice(const Setting& setting);

/// Dynamic programming over the fillings that no other one dominates, with the items nearest to the
/// greedy break first, or the heaviest. Null unless the task has one constraint.
std::unique_ptr<Strategy> list_from_break(const Setting& setting);
std::unique_ptr<Strategy> list_heaviest_first(const Setting& setting);

/// The same modulo the best item's weight. Null unless the task has one constraint, whose weights
/// have one sign, and variables with a lower bound only.
std::unique_ptr<Strategy> expand_residues(const Setting& setting);

using StrategyMaker = std::unique_ptr<Strategy> (*)(const Setting&);

inline std::vector<StrategyMaker> all_strategies() {
  return {branch_on_variables, branch_on_lattice, list_from_break, list_heaviest_first,
          expand_residues};
}

}  // namespace knaphull::detail
