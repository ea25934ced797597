// Facets, and the cross-check of the vertices, from CGAL's exact hull.
//
// These functions live in the optional target knaphull::cgal, which defines KNAPHULL_WITH_CGAL.
// CGAL's triangulations are under the GPL, and so is a program that links that target.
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
};

/// Exactly the facets of the convex hull of the problem's integer points. The cost can grow with
/// the number of vertices to the power of half the dimension. Throws as cross_checked_vertices().
Facets facets(const Problem& problem, const Options& options = {});

/// As vertices(), and also throws CheckFailed unless CGAL's hull of all candidates has exactly the
/// same vertices. That hull goes into the certificate, where the verifier checks it again.
Hull cross_checked_vertices(const Problem& problem, const Options& options = {});

}  // namespace knaphull
