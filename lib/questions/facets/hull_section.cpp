#include "questions/facets/hull_section.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "foundation/model/rows.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "questions/facets/echelon.hpp"

namespace knaphull::detail {
namespace {

std::string row_line(const std::string& start, const Constraint& row) {
  std::string line = start + ' ' + row.rhs.to_string() + " |";
  append_vector(line, row.coefficients);
  return line + '\n';
}

std::string simplex_line(const Corners& simplex) {
  std::string line = "simplex";
  for (const auto corner : simplex) line += ' ' + std::to_string(corner + 1);
  return line + '\n';
}

// A functional that is smaller on `simplex` than at `centre / simplex.size()`, a point of its
// hyperplane outside it. One of the walls of the cone from `apex` over the simplex gives it.
Point separating_functional(const std::vector<Point>& points, const Corners& simplex,
                            const Point& centre, Corners::value_type apex) {
  for (std::size_t i = 0; i < simplex.size(); ++i) {
    Corners corners = simplex;
    corners[i] = apex;
    Constraint wall = hyperplane(points, corners, points[simplex[i]], 1);
    if (dot(wall.coefficients, centre) > wall.rhs * simplex.size()) {
      return std::move(wall.coefficients);
    }
  }
  throw CheckFailed("cross-check: two simplices of CGAL's hull overlap");
}

void write_anchor(const ConvexHull& hull, const std::vector<Point>& vertices,
                  const std::function<void(std::string_view)>& write) {
  const auto anchor = std::ranges::min_element(
      hull.facets, {}, [](const TriangulatedFacet& facet) { return facet.simplices.size(); });
  write("anchor " + std::to_string(anchor - hull.facets.begin() + 1) + '\n');

  Corners::value_type apex = 0;
  while (dot(anchor->inequality.coefficients, vertices[apex]) == anchor->inequality.rhs) ++apex;
  const std::vector<Point> images = projected(vertices, hull.free_variables);
  const Point centre = sum_of(images, anchor->simplices.front());
  for (std::size_t i = 1; i < anchor->simplices.size(); ++i) {
    const Point functional = separating_functional(images, anchor->simplices[i], centre, apex);
    std::string line = "apart";
    append_vector(line, lifted(functional, hull.free_variables, vertices.front().size()));
    write(line + '\n');
  }
}

}  // namespace

void write_hull_section(const ConvexHull& hull, const std::vector<Point>& vertices,
                        const std::function<void(std::string_view)>& write) {
  write("hull " + std::to_string(hull.equations.size()) + ' ' + std::to_string(hull.facets.size()) +
        '\n');
  for (const Constraint& equation : hull.equations) write(row_line("equation", equation));
  for (const TriangulatedFacet& facet : hull.facets) {
    std::string lines =
        row_line("facet " + std::to_string(facet.simplices.size()), facet.inequality);
    for (const Corners& simplex : facet.simplices) lines += simplex_line(simplex);
    write(lines);
  }
  if (!hull.facets.empty()) write_anchor(hull, vertices, write);
}

}  // namespace knaphull::detail
