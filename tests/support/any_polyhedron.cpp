#include <algorithm>

#include "support/generators.hpp"

namespace knaphull::test {
namespace {

Point random_vector(Dice& dice, std::size_t length, int radius) {
  Point vector(length);
  for (Integer& entry : vector) entry = dice.one_in(5) ? 0 : dice.between(-radius, radius);
  return vector;
}

Polyhedron random_generators(Dice& dice, std::size_t n) {
  Polyhedron given;
  const int finest = dice.one_in(3) ? 1 : 4;
  given.points.resize(static_cast<std::size_t>(dice.between(1, 6)));
  for (std::vector<Rational>& point : given.points) {
    const int denominator = dice.between(1, finest);
    for (const Integer& entry : random_vector(dice, n, 9)) point.emplace_back(entry, denominator);
  }
  for (int rays = dice.between(0, 3); rays > 0; --rays) {
    given.rays.push_back(random_vector(dice, n, 3));
  }
  if (dice.one_in(4)) given.lines.push_back(random_vector(dice, n, 3));
  return given;
}

Problem random_problem(Dice& dice, int max_variables) {
  const int variables = std::max(dice.between(1, max_variables), dice.between(1, max_variables));
  const auto n = static_cast<std::size_t>(variables);
  Problem problem;
  problem.lower.resize(n);
  problem.upper.resize(n);
  if (dice.one_in(4)) problem.polyhedron = random_generators(dice, n);
  if (problem.polyhedron && dice.one_in(2)) return problem;

  const int bounds_in_four = dice.between(0, 4);
  for (std::size_t i = 0; i < n; ++i) {
    if (dice.between(1, 4) <= bounds_in_four) problem.lower[i] = dice.between(-3, 1);
    if (dice.between(1, 16) <= bounds_in_four) problem.upper[i] = dice.between(1, 6);
  }
  const int radius = dice.one_in(2) ? 3 : 9;
  for (int rows = dice.between(0, problem.polyhedron ? 1 : variables + 1); rows > 0; --rows) {
    const Relation side = dice.one_in(2) ? Relation::at_most : Relation::at_least;
    Constraint row{random_vector(dice, n, radius), dice.one_in(8) ? Relation::equal : side,
                   dice.between(-20, 20)};
    problem.constraints.push_back(row);
    if (row.relation != Relation::at_least || !dice.one_in(6)) continue;
    // A thin slab, which may be unbounded and yet hold no integer point.
    problem.constraints.push_back(
        {row.coefficients, Relation::at_most, row.rhs + dice.between(0, 2)});
  }
  while (problem.congruences.size() < 2 && dice.one_in(3)) {
    problem.congruences.push_back(
        {random_vector(dice, n, 9), dice.between(-9, 9), dice.between(1, 9)});
  }
  return problem;
}

}  // namespace

rc::Gen<Problem> any_polyhedron(int max_variables) {
  return family([max_variables](Dice& dice) { return random_problem(dice, max_variables); },
                has_ordered_bounds);
}

}  // namespace knaphull::test
