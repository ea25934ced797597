// The certificate's `recession` section, which makes an unbounded problem one for a finite search.
#pragma once

#include <vector>

#include "knaphull/facets.hpp"
#include "running/run/run.hpp"

namespace knaphull::detail {

struct Recession {
  /// A point of the run's rows as a vertex of the stated problem, in canonical form.
  [[nodiscard]] Point restored(Point point) const;
  /// The same for a ray.
  [[nodiscard]] Point restored_ray(Point ray) const;

  /// The run's rows, with the reach for the domains of the variables.
  [[nodiscard]] Rows within_reach(Rows rows) const;

  /// That of the stated problem. Rays have that length, and lines that of the run's rows.
  std::size_t variables = 0;
  std::vector<Point> lines = {};
  std::vector<Point> rays = {};
  /// A range for each variable of the run's rows. It holds every vertex.
  Box reach = {};
};

/// The Hermite normal form of the integer directions on which the rows are zero. Entries past the
/// variables are ignored.
std::vector<Point> integer_lines(std::vector<Point> rows, std::size_t variables, const Run& run);
/// Just the lines of a hull that is known by its rows.
Recession lines_of(const Facets& facets, std::size_t variables, const Run& run);

/// Writes the section, and adds to the run's rows an equation that removes each line. The
/// relaxation must have a point.
Recession prove_recession(Run& run);

}  // namespace knaphull::detail
