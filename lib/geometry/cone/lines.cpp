#include "geometry/cone/lines.hpp"

#include <algorithm>
#include <utility>

#include "foundation/model/rows.hpp"
#include "foundation/number/arithmetic.hpp"

namespace knaphull::detail {

std::vector<Point> unit_vectors(std::size_t dimension) {
  std::vector<Point> vectors(dimension, Point(dimension));
  for (std::size_t j = 0; j < dimension; ++j) vectors[j][j] = 1;
  return vectors;
}

Point cross_combination(Integer a, const Point& x, Integer b, const Point& y) {
  if (const Integer common = gcd(a, b); common > 1) {
    a = exact_div(a, common);
    b = exact_div(b, common);
  }
  Point sum(x.size());
  for (std::size_t j = 0; j < sum.size(); ++j) {
    sum[j].add_product(a, x[j]);
    sum[j].subtract_product(b, y[j]);
  }
  make_primitive(sum);
  return sum;
}

void slide_onto(const Point& row, const Point& line, Point& vector) {
  if (Integer value = dot(row, vector); !value.is_zero()) {
    vector = cross_combination(dot(row, line), vector, std::move(value), line);
  }
}

std::optional<Point> narrow(std::vector<Point>& basis, const Point& row) {
  const auto crossing =
      std::ranges::find_if(basis, [&](const Point& line) { return !dot(row, line).is_zero(); });
  if (crossing == basis.end()) return std::nullopt;
  Point line = std::move(*crossing);
  if (dot(row, line).sign() < 0) negate(line);
  for (auto later = basis.erase(crossing); later != basis.end(); ++later) {
    slide_onto(row, line, *later);
  }
  return line;
}

std::size_t leading_index(const Point& vector) {
  return static_cast<std::size_t>(std::ranges::find_if_not(vector, &Integer::is_zero) -
                                  vector.begin());
}

std::vector<Point> echelon_form(std::vector<Point> basis) {
  for (auto next = basis.begin(); next != basis.end(); ++next) {
    std::iter_swap(next, std::ranges::min_element(next, basis.end(), {}, leading_index));
    Point& pivot = *next;
    const std::size_t column = leading_index(pivot);
    make_primitive(pivot);
    if (pivot[column].sign() < 0) negate(pivot);
    for (Point& other : basis) {
      if (&other == &pivot || other[column].is_zero()) continue;
      other = cross_combination(pivot[column], other, other[column], pivot);
    }
  }
  return basis;
}

}  // namespace knaphull::detail
