// The parts of knaphull::cgal that the command line and the Python binding share.
#pragma once

#include <string>

#include "foundation/model/relation.hpp"
#include "knaphull/facets.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull::detail {

/// Throws CheckFailed unless CGAL's hull of the candidates has exactly the proved vertices, and
/// writes that hull as the certificate's `hull` section.
void cross_check(Run& run, const ProvedHull& proved);

/// The text output: one `c1 ... cn = d` line for each equation, then the `<=` lines. Inline, since
/// code that is also linked without CGAL calls it.
inline std::string facets_text(const Facets& facets) {
  std::string text;
  for (const auto* rows : {&facets.equations, &facets.inequalities}) {
    for (const Constraint& row : *rows) {
      for (const Integer& coefficient : row.coefficients) text += coefficient.to_string() + ' ';
      text += std::string(relation_symbol(row.relation)) + ' ' + row.rhs.to_string() + '\n';
    }
  }
  return text;
}

}  // namespace knaphull::detail
