#include "whole/claims.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "cones/polar.hpp"
#include "linear/linear.hpp"
#include "objectives/objective.hpp"
#include "shadows/shadow.hpp"
#include "unbounded/generators.hpp"
#include "version_1/triangulation.hpp"

namespace knaphull::certs {

namespace {

/// The section after a hull's generators, if `keyword` starts one.
std::optional<Conclusion> check_facets(Reader& in, Generators hull, std::size_t n,
                                       std::string_view keyword) {
  if (keyword != "hull" && keyword != "cone") return std::nullopt;
  Conclusion facets;
  if (keyword == "hull") {
    in.require(hull.rays.empty() && hull.lines.empty(), "an unbounded hull has no triangulation");
    facets = check_hull(in, hull.vertices, n);
  } else {
    for (Sparse& vertex : hull.vertices) vertex = homogeneous(std::move(vertex), n, 1);
    facets = check_cone(in, with_directions(std::move(hull.vertices), hull.rays, hull.lines), n)
                 .conclusion();
  }
  return facets;
}

Conclusion check_hull_claim(Reader& in, const Problem& stated, Generators hull,
                            const std::string& claim) {
  const std::size_t n = stated.variables();
  Conclusion conclusion;
  if (claim == "maximum" || claim == "minimum") {
    conclusion = check_objective(in, stated, hull.vertices,
                                 with_directions({}, hull.rays, hull.lines), claim == "maximum");
  } else if (claim == "vertices") {
    in.require(hull.rays.empty() && hull.lines.empty(), "the hull is unbounded");
    conclusion = conclude_vertices(hull.vertices, n);
  } else if (claim == "generators") {
    conclusion = conclude_generators(hull, n);
  }

  const std::string_view keyword = in.next_line();
  if (claim != "facets") {
    check_appendix(in, std::move(hull), n, keyword);
    return conclusion;
  }
  std::optional<Conclusion> facets = check_facets(in, std::move(hull), n, keyword);
  in.require(facets.has_value(), "the claim needs its facets");
  in.expect_line("end");
  return std::move(facets).value();
}

}  // namespace

void check_appendix(Reader& in, Generators hull, std::size_t variables, std::string_view keyword) {
  if (check_facets(in, std::move(hull), variables, keyword)) keyword = in.next_line();
  in.require(keyword == "end", "expected a line that starts with end");
}

Conclusion check_claim(Reader& in, const Problem& stated, std::string_view keyword,
                       const FindVertices& find_vertices) {
  const Reduction reduced(in, stated, keyword);
  in.require(keyword == "claim", "expected a constraint or the claim");
  const std::string claim(in.token());
  const bool is_linear = claim == "linear-maximum" || claim == "linear-minimum";
  const bool is_convex = claim == "maximum" || claim == "minimum";
  const bool is_hull =
      claim == "vertices" || claim == "facets" || (claim == "generators" && in.version >= 2);
  const auto list = [&] { return find_vertices(in, reduced.problem); };
  Conclusion conclusion;
  if (is_convex && in.version >= 3 && in.accept("bounds")) {
    conclusion =
        check_by_bounding(in, stated, reduced.problem,
                          with_directions({}, reduced.rays, reduced.lines), claim == "maximum");
    in.expect_line("end");
  } else if (is_hull && in.version >= 3 && in.accept("shadow")) {
    conclusion = check_shadow(in, reduced, claim, list);
    in.expect_line("end");
  } else if (is_linear || (claim == "facets" && reduced.own_hull)) {
    in.require(reduced.problem.reach.empty(), "this claim takes no recession section");
    conclusion =
        is_linear ? check_linear(in, reduced.problem, stated.variables(), claim == "linear-maximum")
                  : reduced.own_hull->conclusion();
    in.expect_line("end");
  } else {
    in.require(is_hull || is_convex, "the claim is unknown");
    conclusion = check_hull_claim(in, stated, generators_of(reduced, list()), claim);
  }
  conclusion.kind = claim.substr(is_linear ? claim.find('-') + 1 : 0);
  return conclusion;
}

}  // namespace knaphull::certs
