#include "questions/reduction/restate.hpp"

#include <iterator>
#include <utility>

#include "foundation/model/shape.hpp"
#include "questions/reduction/cone_section.hpp"

namespace knaphull::detail {

Rows restated_rows(const Problem& stated, std::vector<Constraint> planes) {
  Problem problem = linear_part(stated);
  std::ranges::move(planes, std::back_inserter(problem.constraints));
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
  return Rows(problem);
}

void restate_as_rows(Run& run) {
  const Problem& stated = run.problem();
  if (is_linear(stated)) return;
  std::vector<Constraint> planes;
  if (stated.polyhedron) {
    Facets facets = prove_facets(run, homogeneous_generators(*stated.polyhedron));
    planes = std::move(facets.equations);
    std::ranges::move(facets.inequalities, std::back_inserter(planes));
  }
  run.set_rows(restated_rows(stated, std::move(planes)));
}

}  // namespace knaphull::detail
