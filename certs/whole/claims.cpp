#include "whole/claims.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "cones/polar.hpp"
#include "core/verdicts.hpp"
#include "linear/linear.hpp"
#include "objectives/objective.hpp"
#include "version_1/triangulation.hpp"

namespace knaphull::certs {

namespace {

/// The vertices, and unless there is none the rays and the lines.
Generators check_generators(Reader& in, const Reduction& reduced) {
  Generators hull{reduced.restored(check_vertices(in, reduced.problem)), {}, {}};
  if (hull.vertices.empty()) return hull;
  hull.rays = reduced.rays;
  hull.lines = reduced.lines;
  for (Sparse& line : hull.lines) {
    std::erase_if(line, [&](const Entry& entry) { return entry.index >= reduced.variables; });
  }
  return hull;
}

/// On an unbounded hull, the best vertex is the optimum if no ray or line does better.
void require_no_gain(const Reader& in, const Generators& hull, const Conclusion& conclusion,
                     std::size_t variables, int sign) {
  in.require(conclusion.affine.has_value(), "on an unbounded hull the objective must be affine");
  const Dense costs = to_dense(conclusion.affine.value().coefficients, variables);
  for (const Sparse& direction : with_directions({}, hull.rays, hull.lines)) {
    in.require(dot(costs, direction) * sign <= 0, "the objective improves along a ray or a line");
  }
}

Conclusion check_hull_claim(Reader& in, const Problem& stated, const Reduction& reduced,
                            const std::string& claim) {
  const std::size_t n = stated.variables();
  Generators hull = check_generators(in, reduced);
  const bool is_bounded = hull.rays.empty() && hull.lines.empty();
  Conclusion conclusion;
  if (claim == "maximum" || claim == "minimum") {
    conclusion = check_objective(in, stated, hull.vertices, claim == "maximum");
    if (!is_bounded) require_no_gain(in, hull, conclusion, n, claim == "maximum" ? 1 : -1);
  } else if (claim == "vertices") {
    in.require(is_bounded, "the hull is unbounded");
    conclusion = conclude_vertices(hull.vertices, n);
  } else if (claim == "generators") {
    conclusion = conclude_generators(hull, n);
  }

  const std::string_view keyword = in.next_line();
  if (keyword != "hull" && keyword != "cone") {
    in.require(claim != "facets", "the claim needs its facets");
    in.require(keyword == "end", "expected a line that starts with end");
    return conclusion;
  }
  Conclusion facets;
  if (keyword == "hull") {
    in.require(is_bounded, "an unbounded hull has no triangulation");
    facets = check_hull(in, hull.vertices, n);
  } else {
    for (Sparse& vertex : hull.vertices) vertex = homogeneous(std::move(vertex), n, 1);
    facets = check_cone(in, with_directions(std::move(hull.vertices), hull.rays, hull.lines), n)
                 .conclusion();
  }
  in.expect_line("end");
  return claim == "facets" ? facets : conclusion;
}

}  // namespace

Conclusion check_claim(Reader& in, const Problem& stated, const Reduction& reduced) {
  const std::string claim(in.token());
  const bool is_linear = claim == "linear-maximum" || claim == "linear-minimum";
  Conclusion conclusion;
  if (is_linear || (claim == "facets" && reduced.own_hull)) {
    in.require(reduced.problem.reach.empty(), "this claim takes no recession section");
    conclusion =
        is_linear ? check_linear(in, reduced.problem, stated.variables(), claim == "linear-maximum")
                  : reduced.own_hull->conclusion();
    in.expect_line("end");
  } else {
    in.require(claim == "vertices" || claim == "facets" || claim == "maximum" ||
                   claim == "minimum" || (claim == "generators" && in.version >= 2),
               "the claim is unknown");
    conclusion = check_hull_claim(in, stated, reduced, claim);
  }
  conclusion.kind = claim.substr(is_linear ? claim.find('-') + 1 : 0);
  return conclusion;
}

}  // namespace knaphull::certs
