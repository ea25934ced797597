#include "unbounded/generators.hpp"

#include <utility>

namespace knaphull::certs {

Generators generators_of(const Reduction& reduced, std::vector<Sparse> vertices) {
  Generators hull{reduced.restored(std::move(vertices)), {}, {}};
  if (hull.vertices.empty()) return hull;
  hull.rays = reduced.rays;
  hull.lines = reduced.lines;
  for (Sparse& line : hull.lines) {
    std::erase_if(line, [&](const Entry& entry) { return entry.index >= reduced.variables; });
  }
  return hull;
}

Conclusion conclude_generators(const Generators& hull, std::size_t variables) {
  return {"their convex hull has exactly " + counted(hull.vertices.size(), "vertex", "vertices") +
              ", " + counted(hull.rays.size(), "ray", "rays") + " and " +
              counted(hull.lines.size(), "line", "lines"),
          lines_of("vertex ", hull.vertices, variables) + lines_of("ray ", hull.rays, variables) +
              lines_of("line ", hull.lines, variables)};
}

}  // namespace knaphull::certs
