// What the stages of a hull pass on through a checkpoint or a cluster, as text.
#pragma once

#include <string>
#include <string_view>

#include "questions/search/walk.hpp"
#include "running/units/scheduler.hpp"

namespace knaphull::detail {

/// A search unit's proof is its subtree, and its data is its number of boxes and its candidates.
UnitOutput search_output(const Steps& steps);
/// Sets the boxes and the candidates of `steps` from such data.
void read_search_data(std::string_view data, std::size_t variables, Steps& steps);

std::string top_data(const TreeTop& top);
TreeTop read_top_data(std::string_view data, const Rows& rows);

}  // namespace knaphull::detail
