#include "questions/cgal/echelon.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/rows.hpp"
#include "foundation/number/arithmetic.hpp"
#include "knaphull/errors.hpp"

namespace knaphull::detail {
namespace {

// Clears `row[column]` with a positive multiple of `row`, given that `pivot[column]` is positive.
void eliminate(Point& row, const Point& pivot, std::size_t column) {
  if (row[column].is_zero()) return;
  const Integer factor = row[column];
  for (std::size_t j = 0; j < row.size(); ++j) {
    row[j] *= pivot[column];
    row[j].subtract_product(factor, pivot[j]);
  }
  make_primitive(row);
}

}  // namespace

bool Echelon::add(Point row) {
  if (rank() == columns_) return false;
  for (const auto& [column, pivot] : rows_) eliminate(row, pivot, column);
  const auto leading = std::ranges::find_if_not(row, &Integer::is_zero);
  if (leading == row.end()) return false;
  const auto column = static_cast<std::size_t>(leading - row.begin());
  if (*leading < 0) negate(row);
  make_primitive(row);
  for (auto& other : rows_) eliminate(other.second, row, column);
  rows_.emplace(column, std::move(row));
  return true;
}

std::vector<Point> Echelon::kernel() const {
  Integer common = 1;
  for (const auto& [column, row] : rows_)
    common *= exact_div(row[column], gcd(common, row[column]));
  std::vector<Point> basis;
  for (std::size_t free = 0; free < columns_; ++free) {
    if (rows_.contains(free)) continue;
    Point& vector = basis.emplace_back(columns_);
    vector[free] = common;
    for (const auto& [column, row] : rows_) {
      vector[column] = -row[free] * exact_div(common, row[column]);
    }
    make_primitive(vector);
  }
  return basis;
}

Point difference(Point a, const Point& b) {
  for (std::size_t j = 0; j < a.size(); ++j) a[j] -= b[j];
  return a;
}

Constraint hyperplane(const std::vector<Point>& points, const Corners& corners, const Point& inside,
                      const Integer& weight) {
  const Point& first = points[corners.front()];
  Echelon edges(first.size());
  for (const auto corner : corners) edges.add(difference(points[corner], first));
  std::vector<Point> normals = edges.kernel();
  if (normals.size() != 1) throw CheckFailed("cross-check: CGAL's hull has a degenerate simplex");
  Point& normal = normals.front();
  if (dot(normal, inside) > dot(normal, first) * weight) negate(normal);
  return {normal, Relation::at_most, dot(normal, first)};
}

}  // namespace knaphull::detail
