// The steps `prefer` and `dominated`, which drop points from which a feasible step improves.
#pragma once

#include "core/walk.hpp"
#include "linear/target.hpp"

namespace knaphull::certs {

/// Reads the rest of the line.
inline void check_dominance(Walk& walk, bool closes) {
  const Zone& zone = walk.read_zone(false);
  const Dense* const h = walk.target() != nullptr ? walk.target()->linear : nullptr;
  walk.in().require(h != nullptr, "only a linear claim or a linear bound allows this step");
  const Integer gain = dot(*h, zone.direction());
  walk.in().require((gain.is_zero() ? zone.direction().front().value : gain) > 0,
                    "the direction does not improve");
  walk.cut(zone, closes);
}

}  // namespace knaphull::certs
