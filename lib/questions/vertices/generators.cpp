#include "knaphull/generators.hpp"

#include <string>
#include <utility>

#include "foundation/model/shape.hpp"
#include "foundation/proof/text.hpp"
#include "knaphull/errors.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull {

namespace detail {

namespace {

Generators prove_generators(Run& run, IfUnbounded policy) {
  ProvedHull proved = prove_hull(run, policy);
  return {std::move(proved.hull.vertices), std::move(proved.rays), std::move(proved.lines), false,
          std::move(proved.hull.statistics)};
}

}  // namespace

Generators scheduled_generators(const Problem& problem, const Options& options, Cluster cluster) {
  Run run(problem, options, "generators", std::move(cluster));
  Generators found = prove_generators(run, IfUnbounded::describe);
  found.verified = run.finish(generators_text(found));
  return found;
}

Generators vertices_or_generators(const Problem& problem, const Options& options) {
  Run run(problem, options, "vertices");
  Generators found = prove_generators(run, IfUnbounded::claim_generators);
  found.verified =
      run.finish(is_bounded(found) ? points_text(found.vertices) : generators_text(found));
  return found;
}

}  // namespace detail

Generators generators(const Problem& problem, const Options& options) {
  return detail::scheduled_generators(problem, options, {});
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
