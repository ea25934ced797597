// LP files have no syntax for a range, so GLPK and Gurobi write an equation with a slack variable.
#pragma once

#include <vector>

#include "files/read/mip/mip.hpp"

namespace knaphull::detail {

/// Turns each such equation back into inequalities, and removes its slack from the variables.
void restore_ranges(Source& source, std::vector<Column>& columns, std::vector<DraftRow>& rows,
                    Terms& objective);

}  // namespace knaphull::detail
