// A shadow from the problem to the verdict.
#pragma once

#include "knaphull/shadow.hpp"

namespace knaphull::detail {

/// What the certificate claims. `vertices` throws InputError, with a direction, if the shadow is
/// unbounded. `either` claims the vertices of a bounded shadow, and otherwise the generators.
enum class ShadowClaim { vertices, generators, facets, either };

/// Tests choose one route. Otherwise the two take turns.
enum class ShadowRoute { turns, bounds, listing };

Shadow prove_shadow(const Problem& problem, const Projection& projection, ShadowClaim claim,
                    const Options& options, ShadowRoute route = ShadowRoute::turns);

}  // namespace knaphull::detail
