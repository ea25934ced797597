// The facets of an integer hull, and the cross-check by CGAL's exact hull.
#pragma once

#include <vector>

#include "knaphull/hull.hpp"

namespace knaphull {

/// The integer hull as the solutions of equations and inequalities, each in coprime integers. The
/// form is canonical: equal hulls give equal lists. An empty hull has no vertex and no row.
struct Facets {
  /// The affine hull, in reduced row echelon form with positive leading coefficients.
  std::vector<Constraint> equations;
  /// One `at_most` row for each facet, in numeric lexicographic order. None of them uses the
  /// leading variable of an equation.
  std::vector<Constraint> inequalities;
  /// The vertices. Its `verified` covers the equations and the inequalities too.
  Hull hull;
  /// For an unbounded hull: with its vertices, as generators() gives them.
  std::vector<Point> rays = {};
  std::vector<Point> lines = {};
};

/// Exactly the facets of the convex hull of the problem's integer points. Their number can grow
/// with that of the vertices to the power of half the dimension. Throws as generators() does.
///
/// A problem that is just a polyhedron of integer points takes no search. Its certificate then
/// covers the rows, and the generators are those given ones that the rows single out.
Facets facets(const Problem& problem, const Options& options = {});

// The rest lives in the optional target knaphull::cgal, which defines KNAPHULL_WITH_CGAL. CGAL's
// triangulations are under the GPL, and so is a program that links that target.

/// As vertices(), and also throws CheckFailed unless CGAL's hull of all candidates has exactly the
/// same vertices. Its facets go into the certificate, where the verifier checks them again.
Hull cross_checked_vertices(const Problem& problem, const Options& options = {});
/// As facets(), with the same cross-check, which includes the equations and the facets. The
/// hull must be bounded.
Facets cross_checked_facets(const Problem& problem, const Options& options = {});

}  // namespace knaphull
