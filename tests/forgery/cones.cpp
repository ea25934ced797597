#include "cones.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "reference/reference.hpp"

namespace knaphull::test {
namespace {

Vector extended(Vector vector, const mpz_class& last) {
  vector.push_back(last);
  return vector;
}

/// The rows of the cone over a polyhedron.
std::vector<Halfspace> homogeneous(std::size_t dimension, const std::vector<Halfspace>& rows) {
  std::vector<Halfspace> sides{{extended(Vector(dimension), -1), 0}};
  for (const auto& [normal, bound] : rows) sides.push_back({extended(normal, -bound), 0});
  return sides;
}

std::vector<Halfspace> rows_of(const Polytope& polytope) {
  auto [equations, rows] = polytope.description();
  for (const Halfspace& equation : equations)
    rows.insert(rows.end(), {equation, opposite(equation)});
  return rows;
}

std::unique_ptr<Polytope> spanned_by(const Cone& cone) {
  auto span = std::make_unique<Polytope>(cone.front().size());
  span->add(Vector(cone.front().size()));
  for (const Vector& ray : cone) {
    if (ray != Vector(ray.size())) span->add_direction(ray);
  }
  return span;
}

}  // namespace

Cone cone_of(const std::vector<Point>& points) {
  Cone cone;
  for (const Point& point : points) cone.push_back(extended(to_gmp(point), 1));
  return cone;
}

Cone reference_cone(const Problem& problem) {
  const std::unique_ptr<Polytope> hull = reference_hull(problem);
  const std::size_t n = problem.lower.size();
  return hull ? directions(n + 1, homogeneous(n, rows_of(*hull))) : Cone();
}

Cone shadow_of(const Cone& cone, const std::vector<Vector>& forms, int worse) {
  std::set<Vector> images;
  for (const Vector& ray : cone) {
    Vector image;
    for (const Vector& form : forms) image.push_back(dot(extended(form, 0), ray));
    images.insert(extended(image, ray.back()));
  }
  for (std::size_t k = 0; k < forms.size() && !cone.empty(); ++k) {
    Vector direction(forms.size() + 1);
    direction[k] = worse;
    images.insert(direction);
  }
  return {images.begin(), images.end()};
}

bool are_generators_of(const Cone& cone, const Generators& claimed) {
  const auto& vertices = claimed.vertices;
  if (cone.empty()) return vertices.empty() && claimed.rays.empty() && claimed.lines.empty();
  if (vertices.empty()) return false;
  Cone listed = cone_of(vertices);
  for (const Point& ray : claimed.rays) listed.push_back(extended(to_gmp(ray), 0));
  for (const Point& line : claimed.lines) {
    listed.push_back(extended(to_gmp(line), 0));
    listed.push_back(opposite({listed.back(), 0}).normal);
  }
  const std::unique_ptr<Polytope> span = spanned_by(cone);
  const auto [apexes, rays, lines] = span->generator_counts();
  return rays == vertices.size() + claimed.rays.size() && lines == claimed.lines.size() &&
         span->equals(rows_of(*spanned_by(listed)));
}

bool are_facets_of(const Cone& cone, const std::vector<Constraint>& claimed) {
  if (cone.empty()) return claimed.empty();
  std::vector<Halfspace> rows;
  for (const Constraint& row : claimed) {
    rows.push_back({to_gmp(row.coefficients), to_gmp(row.rhs)});
    if (row.relation == Relation::equal) rows.push_back(opposite(rows.back()));
  }
  const std::unique_ptr<Polytope> span = spanned_by(cone);
  const auto [equations, sides] = span->description();
  // A side that holds no point is the horizon.
  const std::size_t facets = std::ranges::count_if(sides, [&](const Halfspace& side) {
    return std::ranges::any_of(
        cone, [&](const Vector& ray) { return ray.back() > 0 && dot(side.normal, ray) == 0; });
  });
  return rows.size() - claimed.size() == equations.size() &&
         claimed.size() == equations.size() + facets &&
         span->equals(homogeneous(cone.front().size() - 1, rows));
}

}  // namespace knaphull::test
