// The boxes and the rejected candidates of a certificate with two variables.
#pragma once

#include <string_view>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

struct CoverLeaf {
  /// `excluded` by a mirror or by lying under the hull, `empty` of feasible points, or `searched`.
  enum class Kind { empty, excluded, searched };

  Kind kind;
  /// The ranges of the two variables.
  Box box;
};

struct CoverReplay {
  std::vector<CoverLeaf> leaves;
  std::vector<Point> rejected;
  /// The equations and facets of the problem's polyhedron.
  std::vector<Constraint> planes;
};

/// Follows the steps of the library's own certificate for `problem`. It checks nothing. With lines
/// the steps speak of a cross-section, so there is no leaf and no rejected point to show.
CoverReplay replay(const Problem& problem, std::string_view certificate);

}  // namespace knaphull::detail
