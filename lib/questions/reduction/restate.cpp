#include "questions/reduction/restate.hpp"

#include <iterator>
#include <utility>

#include "foundation/model/shape.hpp"
#include "questions/reduction/cone_section.hpp"

namespace knaphull::detail {

void restate_as_rows(Run& run) {
  const Problem& stated = run.problem();
  if (is_linear(stated)) return;
  Problem problem = linear_part(stated);
  if (stated.polyhedron) {
    Facets facets = prove_facets(run, homogeneous_generators(*stated.polyhedron));
    std::ranges::move(facets.equations, std::back_inserter(problem.constraints));
    std::ranges::move(facets.inequalities, std::back_inserter(problem.constraints));
  }
  std::size_t quotient = problem.lower.size();
  const std::size_t variables = quotient + stated.congruences.size();
  problem.lower.resize(variables);
  problem.upper.resize(variables);
  for (Constraint& constraint : problem.constraints) constraint.coefficients.resize(variables);
  for (auto [coefficients, rhs, modulus] : stated.congruences) {
    coefficients.resize(variables);
    coefficients[quotient++] = -modulus;
    problem.constraints.push_back({std::move(coefficients), Relation::equal, std::move(rhs)});
  }
  run.set_rows(Rows(problem));
}

}  // namespace knaphull::detail
