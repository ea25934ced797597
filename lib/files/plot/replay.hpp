// The boxes and the rejected candidates of a certificate with two variables.
#pragma once

#include <string_view>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

struct Leaf {
  /// `excluded` by a mirror or by lying under the hull, `empty` of feasible points, or `searched`.
  enum class Kind { empty, excluded, searched };

  Kind kind;
  /// The ranges of the two variables.
  Box box;
};

struct Replay {
  std::vector<Leaf> leaves;
  std::vector<Point> rejected;
};

/// Follows the steps of the library's own vertex certificate for `problem`. It checks nothing.
Replay replay(const Problem& problem, std::string_view certificate);

}  // namespace knaphull::detail
