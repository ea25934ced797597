// Compares equations and facets with PPL's, within a RapidCheck property.
#pragma once

#include <set>
#include <vector>

#include "foundation/model/rows.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/facets.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

// This needs Catch2's macros.
#include <rapidcheck/catch.h>

namespace knaphull::test {

// For each row of one relation, the points that lie on it. This does not depend on how the rows of
// a flat hull are written.
inline std::multiset<std::vector<Point>> incidences(const std::vector<Constraint>& rows,
                                                    Relation relation,
                                                    const std::vector<Point>& points) {
  std::multiset<std::vector<Point>> sets;
  for (const Constraint& row : rows) {
    if (row.relation != relation) continue;
    std::vector<Point> tight;
    for (const Point& point : points) {
      const Integer value = detail::dot(row.coefficients, point);
      RC_ASSERT(value <= row.rhs);
      if (value == row.rhs) tight.push_back(point);
    }
    sets.insert(tight);
  }
  return sets;
}

inline void check_against_ppl(const Facets& found, const std::vector<Point>& vertices) {
  RC_ASSERT(found.hull.vertices == vertices);
  const auto expected = vertices.empty() ? std::vector<Constraint>() : hull_facets(vertices);
  RC_ASSERT(incidences(found.equations, Relation::equal, vertices) ==
            incidences(expected, Relation::equal, vertices));
  RC_ASSERT(incidences(found.inequalities, Relation::at_most, vertices) ==
            incidences(expected, Relation::at_most, vertices));
}

}  // namespace knaphull::test
