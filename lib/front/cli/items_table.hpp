// An optimum as a table of the items that it takes, for people to read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "knaphull/optimize.hpp"

namespace knaphull::cli {

/// There is a name for each variable. Without a linear objective there is no column of profits.
std::string items_table(const Problem& problem, const std::vector<std::string>& names,
                        const std::optional<LinearObjective>& objective, const Optimum& optimum);

}  // namespace knaphull::cli
