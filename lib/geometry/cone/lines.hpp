// Linear spaces by their bases: narrowing one to a hyperplane, and its canonical basis.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::detail {

std::vector<Point> unit_vectors(std::size_t dimension);

/// `a x - b y` in coprime integers.
Point cross_combination(Integer a, const Point& x, Integer b, const Point& y);
/// Moves `vector` along `line` until `row` is zero on it. `row` must be positive on the line.
void slide_onto(const Point& row, const Point& line, Point& vector);

/// Narrows the space to where `row` is zero. If that loses a dimension, returns the line that left
/// the basis, signed so that `row` is positive on it.
std::optional<Point> narrow(std::vector<Point>& basis, const Point& row);

/// The reduced row echelon form of a basis, in coprime integers with positive leading entries.
std::vector<Point> echelon_form(std::vector<Point> basis);
/// The place of the first entry that is not zero.
std::size_t leading_index(const Point& vector);

}  // namespace knaphull::detail
