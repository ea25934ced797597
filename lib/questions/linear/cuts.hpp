// Rounding cuts from single constraints. A cover is the case whose divisor is its heaviest item.
#pragma once

#include "questions/linear/tree.hpp"

namespace knaphull::detail {

/// For each of the first `constraints` forms, looks for a cut that the relaxed point breaks, and
/// makes it a row of the tree, until that has `most_rows`. Returns false if a cut closes the box.
bool add_cuts(Tree& tree, std::size_t constraints, const LpResult& relaxed, std::size_t most_rows);

}  // namespace knaphull::detail
