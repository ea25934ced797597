#include "questions/cgal/convex_hull.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "foundation/model/rows.hpp"
#include "questions/cgal/echelon.hpp"

namespace knaphull::detail {
namespace {

std::vector<Point> projected(const std::vector<Point>& points,
                             const std::vector<std::size_t>& variables) {
  std::vector<Point> images(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const std::size_t variable : variables) images[i].push_back(points[i][variable]);
  }
  return images;
}

Point lifted(const Point& entries, const std::vector<std::size_t>& variables, std::size_t size) {
  Point vector(size);
  for (std::size_t j = 0; j < variables.size(); ++j) vector[variables[j]] = entries[j];
  return vector;
}

// Sets the equations. Returns the variables that lead none, which are coordinates on the flat.
std::vector<std::size_t> find_affine_hull(const std::vector<Point>& points, ConvexHull& hull,
                                          const std::function<void()>& poll) {
  const Point& first = points.front();
  Echelon directions(first.size());
  for (const Point& point : points) {
    poll();
    directions.add(difference(point, first));
  }
  Echelon normals(first.size());
  for (Point& normal : directions.kernel()) {
    poll();
    normals.add(std::move(normal));
  }
  for (const auto& [column, normal] : normals.rows()) {
    hull.equations.push_back({normal, Relation::equal, dot(normal, first)});
  }
  std::vector<std::size_t> free_variables;
  for (std::size_t j = 0; j < first.size(); ++j) {
    if (!normals.rows().contains(j)) free_variables.push_back(j);
  }
  return free_variables;
}

// Points on many sides of the bounding box go first. They span the large facets with few simplices,
// which keeps the triangulation of a degenerate hull many times smaller than other orders do.
std::vector<std::uint32_t> insertion_order(const std::vector<Point>& points,
                                           std::size_t preferred) {
  std::vector<std::size_t> inner_coordinates(points.size());
  for (std::size_t j = 0; j < points.front().size(); ++j) {
    const auto [least, greatest] = std::ranges::minmax_element(
        points, {}, [j](const Point& point) -> const Integer& { return point[j]; });
    for (std::size_t i = 0; i < points.size(); ++i) {
      if ((*least)[j] < points[i][j] && points[i][j] < (*greatest)[j]) ++inner_coordinates[i];
    }
  }
  std::vector<std::uint32_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t i) {
    return std::tuple(i >= preferred, inner_coordinates[i], i);
  });
  return order;
}

// Merges the coplanar simplices of a full-dimensional hull's boundary into facets.
class FacetMerger {
 public:
  explicit FacetMerger(const std::vector<Point>& points)
      : points_(points), total_(points.front().size()), facets_at_(points.size()) {
    for (const Point& point : points) subtract_multiple(total_, -1, point);
  }

  void add(const Corners& simplex) {
    if (lies_in_a_facet(simplex)) return;
    Constraint row = hyperplane(points_, simplex, total_, points_.size());
    const std::size_t facet =
        by_normal_.try_emplace(row.coefficients, facets_.size()).first->second;
    if (facet == facets_.size()) facets_.push_back(std::move(row));
    for (const auto corner : simplex) facets_at_[corner].insert(facet);
  }

  // A corner is extreme exactly when the normals of its facets span the space.
  [[nodiscard]] bool is_extreme(std::size_t point) const {
    Echelon normals(total_.size());
    for (const std::size_t facet : facets_at_[point]) {
      normals.add(facets_[facet].coefficients);
    }
    return normals.rank() == total_.size();
  }

  std::vector<Constraint> sorted_facets() && {
    std::vector<Constraint> sorted;
    sorted.reserve(facets_.size());
    for (const auto& entry : by_normal_) sorted.push_back(std::move(facets_[entry.second]));
    return sorted;
  }

 private:
  // Most simplices of a degenerate hull are placed by this, with no arithmetic.
  [[nodiscard]] bool lies_in_a_facet(const Corners& simplex) const {
    const auto facet_count = [this](auto corner) { return facets_at_[corner].size(); };
    for (const std::size_t facet : facets_at_[std::ranges::min(simplex, {}, facet_count)]) {
      const auto lies_on_it = [&](auto corner) { return facets_at_[corner].contains(facet); };
      if (std::ranges::all_of(simplex, lies_on_it)) return true;
    }
    return false;
  }

  const std::vector<Point>& points_;
  Point total_;
  std::vector<Constraint> facets_;
  std::map<Point, std::size_t> by_normal_;
  std::vector<std::set<std::size_t>> facets_at_;
};

}  // namespace

ConvexHull convex_hull(const std::vector<Point>& points, std::size_t preferred,
                       const std::function<void()>& poll) {
  ConvexHull hull;
  if (points.empty()) return hull;
  const std::vector<std::size_t> free_variables = find_affine_hull(points, hull, poll);
  if (free_variables.empty()) {
    hull.extreme = {0};
    return hull;
  }

  const std::vector<Point> images = projected(points, free_variables);
  FacetMerger merger(images);
  for (const Corners& simplex : cgal_boundary(images, insertion_order(points, preferred), poll)) {
    poll();
    merger.add(simplex);
  }
  for (std::size_t point = 0; point < points.size(); ++point) {
    poll();
    if (merger.is_extreme(point)) hull.extreme.push_back(point);
  }
  hull.facets = std::move(merger).sorted_facets();
  for (Constraint& facet : hull.facets) {
    Point& normal = facet.coefficients;
    normal = lifted(normal, free_variables, points.front().size());
  }
  return hull;
}

}  // namespace knaphull::detail
