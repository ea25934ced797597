// Answers for small problems, from a list of all their lattice points. Not thread-safe.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "knaphull/problem.hpp"

namespace knaphull::test {

bool is_feasible(const Problem& problem, const Point& point);

/// Every feasible point, in numeric lexicographic order. Throws std::invalid_argument if the
/// relaxation is unbounded.
std::vector<Point> lattice_points(const Problem& problem);

/// The vertices of the points' convex hull, in numeric lexicographic order.
std::vector<Point> hull_vertices(const std::vector<Point>& points);

/// The equations (`equal`) and then the facets (`at_most`) of the points' convex hull, in coprime
/// integers and no fixed order. A flat hull's rows are unique only up to adding its equations.
std::vector<Constraint> hull_facets(const std::vector<Point>& points);

/// What knaphull::vertices must return.
std::vector<Point> brute_force_vertices(const Problem& problem);

using Objective = std::function<Rational(const Point&)>;

/// The objective as a function of a point.
Objective as_function(LinearObjective objective);
/// The greatest value at a feasible point, if there is such a point.
std::optional<Rational> brute_force_maximum(const Problem& problem, const Objective& objective);
/// The least value at a feasible point, if there is such a point.
std::optional<Rational> brute_force_minimum(const Problem& problem, const Objective& objective);

}  // namespace knaphull::test
