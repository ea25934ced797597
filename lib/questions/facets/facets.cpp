#include "knaphull/facets.hpp"

#include <utility>

#include "foundation/proof/text.hpp"
#include "questions/facets/cone_section.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull {

Facets facets(const Problem& problem, const Options& options) {
  detail::Run run(problem, options, "facets");
  Hull hull = prove_hull(run).hull;
  Facets result = prove_facets_of_vertices(run, hull.vertices);
  result.hull = std::move(hull);
  result.hull.verified = run.finish(detail::facets_text(result));
  return result;
}

}  // namespace knaphull
