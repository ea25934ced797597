// A shadow as the results of the other questions, for what prints, draws or audits those.
#pragma once

#include "knaphull/facets.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/shadow.hpp"

namespace knaphull::detail {

inline Generators generators_of(const Shadow& shadow) {
  return {shadow.vertices, shadow.rays, shadow.lines, shadow.verified, shadow.statistics};
}

inline Facets facets_of(const Shadow& shadow) {
  return {shadow.equations,
          shadow.inequalities,
          {shadow.vertices, shadow.verified, shadow.statistics},
          shadow.rays,
          shadow.lines};
}

}  // namespace knaphull::detail
