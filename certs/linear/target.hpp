// What a cover that names no candidate rules out: the points that are better by some measure.
#pragma once

#include "core/vectors.hpp"

namespace knaphull::certs {

struct Case;

/// Exactly one is set, and allows the steps that need it.
struct Target {
  const Dense* linear = nullptr;  // h
  const Case* convex = nullptr;
};

}  // namespace knaphull::certs
