// The steps `prefer` and `dominated`, which drop points from which a feasible step improves.
#pragma once

#include "core/walk.hpp"

namespace knaphull::certs {

/// Reads the rest of the line.
inline void check_dominance(Walk& walk, bool closes) {
  const Zone& zone = walk.read_zone(false);
  walk.in().require(walk.objective() != nullptr, "only a linear claim allows this step");
  const Integer gain = dot(*walk.objective(), zone.direction());
  walk.in().require((gain.is_zero() ? zone.direction().front().value : gain) > 0,
                    "the direction does not improve");
  walk.cut(zone, closes);
}

}  // namespace knaphull::certs
