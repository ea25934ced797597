#include "knaphull/generators.hpp"

#include <string>
#include <utility>

#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull {

Generators generators(const Problem& problem, const Options& options) {
  detail::Run run(problem, options, "generators");
  detail::ProvedHull proved = prove_hull(run, detail::IfUnbounded::describe);
  Generators found{std::move(proved.hull.vertices), std::move(proved.rays), std::move(proved.lines),
                   false, std::move(proved.hull.statistics)};
  found.verified = run.finish(detail::generators_text(found));
  return found;
}

Problem corner_polyhedron(std::size_t order, std::size_t rhs) {
  constexpr std::size_t largest_order = 10'000;
  if (order < 2 || order > largest_order) {
    throw InputError("the order is " + std::to_string(order) + ", but it must be from 2 to " +
                     std::to_string(largest_order));
  }
  if (rhs >= order) {
    throw InputError("the right-hand side is " + std::to_string(rhs) +
                     ", but it must be less than the order, " + std::to_string(order));
  }
  Problem problem;
  problem.lower.assign(order - 1, Integer(0));
  problem.upper.resize(order - 1);
  Congruence& congruence = problem.congruences.emplace_back(Congruence{{}, rhs, order});
  for (std::size_t element = 1; element < order; ++element) {
    congruence.coefficients.emplace_back(element);
  }
  return problem;
}

}  // namespace knaphull
