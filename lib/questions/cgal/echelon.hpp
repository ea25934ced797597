// Exact linear algebra for hulls: ranks, affine hulls and hyperplanes.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "knaphull/problem.hpp"
#include "questions/cgal/cgal_boundary.hpp"

namespace knaphull::detail {

/// A linear space that grows, kept in reduced row echelon form.
class Echelon {
 public:
  explicit Echelon(std::size_t columns) : columns_(columns) {}

  /// Returns whether `row` was outside the space.
  bool add(Point row);
  [[nodiscard]] std::size_t rank() const { return rows_.size(); }
  /// By the column of their leading entry. Each row is primitive, and that entry is positive.
  [[nodiscard]] const std::map<std::size_t, Point>& rows() const { return rows_; }
  /// A basis of the orthogonal space, in primitive vectors.
  [[nodiscard]] std::vector<Point> kernel() const;

 private:
  std::size_t columns_;
  std::map<std::size_t, Point> rows_;
};

Point difference(Point a, const Point& b);

/// The hyperplane through the corners, as an `at_most` row in coprime integers that holds strictly
/// at `inside / weight`. The corners must span a hyperplane that misses that point.
Constraint hyperplane(const std::vector<Point>& points, const Corners& corners, const Point& inside,
                      const Integer& weight);

}  // namespace knaphull::detail
