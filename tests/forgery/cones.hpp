// Hulls and shadows as cones in one more dimension, where `(x, t)` is the point `x / t` or, with
// `t = 0`, a direction.
#pragma once

#include <vector>

#include "knaphull/generators.hpp"
#include "support/polytope.hpp"

namespace knaphull::test {

using Cone = std::vector<Vector>;

Cone cone_of(const std::vector<Point>& points);
/// That of the integer hull, by isl and PPL.
Cone reference_cone(const Problem& problem);
/// `worse` is -1 for `max`, 1 for `min`, and otherwise 0.
Cone shadow_of(const Cone& cone, const std::vector<Vector>& forms, int worse);

/// Whether they describe the cone, and no shorter list would do.
bool are_generators_of(const Cone& cone, const Generators& claimed);
bool are_facets_of(const Cone& cone, const std::vector<Constraint>& claimed);

}  // namespace knaphull::test
