// The two routes to a convex optimum, by turns: bounding it, and listing the vertices.
#pragma once

#include "questions/objective/convex.hpp"

namespace knaphull::detail {

/// Tests choose one route, and with it one search where that applies.
enum class ConvexRoute { turns, listing, variables, cases, table };

Optimum optimize_by_turns(const Problem& problem, const Expression& objective, Goal goal,
                          const Options& options, ConvexRoute route = ConvexRoute::turns);

}  // namespace knaphull::detail
