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
};

/// Exactly the facets of the convex hull of the problem's integer points. Their number can grow
/// with that of the vertices to the power of half the dimension. Throws as vertices() does.
Facets facets(const Problem& problem, const Options& options = {});

// The rest lives in the optional target knaphull::cgal, which defines KNAPHULL_WITH_CGAL. CGAL's
// triangulations are under the GPL, and so is a program that links that target.

/// As vertices(), and also throws CheckFailed unless CGAL's hull of all candidates has exactly the
/// same vertices. Its facets go into the certificate, where the verifier checks them again.
Hull cross_checked_vertices(const Problem& problem, const Options& options = {});
/// As facets(), with the same cross-check, which includes the equations and the facets.
Facets cross_checked_facets(const Problem& problem, const Options& options = {});

}  // namespace knaphull
