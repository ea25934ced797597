// The parts of knaphull::cgal that the command line and the Python binding share.
#pragma once

#include "knaphull/facets.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull::detail {

/// Writes the certificate's `cone` section and returns its rows. Throws CheckFailed unless CGAL's
/// hull of the candidates has exactly the proved vertices, and those rows.
Facets cross_check(Run& run, const ProvedHull& proved);

}  // namespace knaphull::detail
