#include "claims.hpp"

#include <string>
#include <utility>

#include "linear.hpp"
#include "objective.hpp"
#include "polar.hpp"
#include "triangulation.hpp"
#include "verdicts.hpp"

namespace knaphull::certs {

Conclusion check_claim(Reader& in, const Problem& problem) {
  const std::string claim(in.token());
  if (claim == "linear-maximum" || claim == "linear-minimum") {
    Conclusion conclusion = check_linear(in, problem, claim == "linear-maximum");
    conclusion.kind = claim.substr(claim.find('-') + 1);
    in.expect_line("end");
    return conclusion;
  }

  const bool has_objective = claim == "maximum" || claim == "minimum";
  in.require(claim == "vertices" || claim == "facets" || has_objective, "the claim is unknown");
  std::vector<Sparse> vertices = check_vertices(in, problem);
  Conclusion conclusion = has_objective ? check_objective(in, problem, vertices, claim == "maximum")
                                        : conclude_vertices(vertices, problem.variables());

  const std::string_view keyword = in.next_line();
  if (keyword == "hull" || keyword == "cone") {
    const std::size_t n = problem.variables();
    if (keyword == "cone") {
      for (Sparse& vertex : vertices) vertex = homogeneous(std::move(vertex), n, 1);
    }
    Conclusion hull =
        keyword == "cone" ? check_cone(in, vertices, n).conclusion() : check_hull(in, vertices, n);
    if (claim == "facets") conclusion = std::move(hull);
    in.expect_line("end");
  } else {
    in.require(claim != "facets", "the claim needs its facets");
    in.require(keyword == "end", "expected a line that starts with end");
  }
  conclusion.kind = claim;
  return conclusion;
}

}  // namespace knaphull::certs
