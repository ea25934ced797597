// A fast path for the neighbours of a ray, which tests a block of rays at a time.
#pragma once

#include "cones/tight_sets.hpp"

namespace knaphull::certs {

extern const NeighbourSearch neighbours_by_blocks;

}  // namespace knaphull::certs
