#include "knaphull/generators.hpp"

#include <algorithm>

#include "knaphull/errors.hpp"
#include "knaphull/facets.hpp"
#include "knaphull/optimize.hpp"
#include "reference/judge.hpp"
#include "reference/reference.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/generators.hpp"

// After Catch2, which it looks for.
#include <rapidcheck/catch.h>

namespace knaphull::test {
namespace {

void tag(const Problem& problem, const Generators& found) {
  RC_CLASSIFY(found.vertices.empty(), "empty");
  RC_CLASSIFY(!found.rays.empty(), "rays");
  RC_CLASSIFY(!found.lines.empty(), "lines");
  RC_CLASSIFY(!problem.congruences.empty(), "congruences");
  RC_CLASSIFY(problem.polyhedron.has_value(), "given");
}

void check_canonical(const Generators& found) {
  RC_ASSERT(std::ranges::is_sorted(found.vertices));
  RC_ASSERT(std::ranges::is_sorted(found.rays));
  for (const Point& ray : found.rays) {
    mpz_class divisor = 0;
    for (const Integer& entry : ray) divisor = gcd(divisor, to_gmp(entry));
    RC_ASSERT(divisor == 1);
  }
  std::vector<Point> reduced = found.vertices;
  std::size_t lead = 0;
  for (const Point& line : found.lines) {
    const std::size_t earliest = lead;
    for (lead = 0; line.at(lead) == 0;) ++lead;
    RC_ASSERT(lead >= earliest);
    for (const Point& ray : found.rays) RC_ASSERT(ray[lead] == 0);
    for (const Point& other : reduced) RC_ASSERT(0 <= other[lead] && other[lead] < line[lead]);
    reduced.push_back(line);
    ++lead;
  }
}

/// The same points, stated with the rows in reverse and each one doubled.
Problem restated(Problem problem) {
  std::ranges::reverse(problem.constraints);
  std::ranges::reverse(problem.congruences);
  for (Constraint& row : problem.constraints) {
    for (Integer& entry : row.coefficients) entry *= 2;
    row.rhs *= 2;
  }
  for (Congruence& row : problem.congruences) {
    for (Integer& entry : row.coefficients) entry += row.modulus;
  }
  return problem;
}

bool gains_along(const Point& costs, const Generators& hull) {
  const auto gain = [&](const Point& step) { return dot(to_gmp(costs), to_gmp(step)); };
  return std::ranges::any_of(hull.rays, [&](const Point& ray) { return gain(ray) > 0; }) ||
         std::ranges::any_of(hull.lines, [&](const Point& line) { return gain(line) != 0; });
}

}  // namespace

TEST_CASE("generators agree with PPL and isl", "[oracle]") {
  rc::prop("on any polyhedron", [] {
    const Problem problem = *any_polyhedron();
    const Generators found = generators(problem, {.threads = 1});
    tag(problem, found);
    RC_ASSERT(found.verified);
    RC_ASSERT(are_generators_of(problem, found));
    check_canonical(found);
  });
}

TEST_CASE("facets of any hull agree with PPL and isl", "[oracle]") {
  rc::prop("on any polyhedron", [] {
    const Problem problem = *any_polyhedron();
    Facets found = facets(problem, {.threads = 1});
    RC_ASSERT(found.hull.verified);
    found.equations.insert(found.equations.end(), found.inequalities.begin(),
                           found.inequalities.end());
    RC_ASSERT(are_facets_of(problem, found.equations));
    const Generators listed = generators(problem, {.threads = 1});
    RC_ASSERT(found.hull.vertices == listed.vertices);
    RC_ASSERT(found.rays == listed.rays);
    RC_ASSERT(found.lines == listed.lines);
  });
}

TEST_CASE("a linear objective on any polyhedron") {
  rc::prop("has its optimum, or is refused as unbounded", [] {
    const Problem problem = *any_polyhedron(3);
    Point costs(problem.lower.size());
    for (Integer& cost : costs) cost = *rc::gen::inRange(-2, 2);
    const LinearObjective objective{{costs.begin(), costs.end()}};
    const Generators hull = generators(problem, {.threads = 1});
    RC_ASSERT(are_generators_of(problem, hull));
    if (gains_along(costs, hull)) {
      RC_ASSERT_THROWS_AS(maximize(problem, objective), InputError);
      return;
    }
    const Optimum best = maximize(problem, objective, {.threads = 1});
    RC_ASSERT(best.verified);
    RC_ASSERT((best.feasible ? is_maximum_of(problem, costs, best.point) : !has_point(problem)));
  });
}

TEST_CASE("the generators do not depend on how the problem is stated") {
  rc::prop("for rows and congruences", [] {
    const Problem problem = *any_polyhedron(3);
    const Generators found = generators(problem, {.threads = 1});
    const Generators again = generators(restated(problem), {.threads = 1});
    RC_ASSERT(found.vertices == again.vertices);
    RC_ASSERT(found.rays == again.rays);
    RC_ASSERT(found.lines == again.lines);
  });
}

TEST_CASE("vertices with congruences agree with brute force") {
  rc::prop("on small polytopes", [] {
    Problem problem = *small_polytope(3);
    Congruence& row = problem.congruences.emplace_back();
    row.modulus = *rc::gen::inRange(1, 30);
    row.rhs = *rc::gen::inRange(-30, 30);
    row.coefficients.resize(problem.lower.size());
    for (Integer& entry : row.coefficients) entry = *rc::gen::inRange(-30, 30);
    RC_ASSERT(vertices(problem, {.threads = 1}).vertices == brute_force_vertices(problem));
  });
}

TEST_CASE("an unbounded relaxation without an integer point is an empty hull") {
  const Problem slab{{std::nullopt, std::nullopt},
                     {std::nullopt, std::nullopt},
                     {{{3, -3}, Relation::at_least, 1}, {{3, -3}, Relation::at_most, 2}}};
  CHECK(vertices(slab).vertices.empty());
  CHECK(generators(slab).lines.empty());
  CHECK(facets(slab).inequalities.empty());
  CHECK_FALSE(maximize(slab, LinearObjective{{1, 1}}).feasible);
}

TEST_CASE("a covering knapsack with long numbers agrees with PPL and isl") {
  const Integer unit = pow(Integer(10), 40);
  const Problem covering{
      {0, 0},
      {std::nullopt, std::nullopt},
      {{{3 * unit + 7, 5 * unit + 1}, Relation::at_least, 11 * unit * unit + 12'345}}};
  CHECK(are_generators_of(covering, generators(covering)));
}

TEST_CASE("malformed congruences and generators are refused with the cause") {
  Problem problem{{0, 0}, {5, 5}, {}, {{{1, 2}, 1, 0}}};
  CHECK_THROWS_WITH(generators(problem), mentions("modulus"));
  problem.congruences = {{{1}, 1, 3}};
  CHECK_THROWS_WITH(generators(problem), mentions("congruence 1"));
  problem.congruences.clear();
  problem.polyhedron = Polyhedron{{{1, 2}}, {{1, 2, 3}}};
  CHECK_THROWS_WITH(generators(problem), mentions("ray 1"));
  problem.polyhedron = Polyhedron{{}, {{1, 2}}};
  CHECK_THROWS_WITH(generators(problem), mentions("point"));
}

}  // namespace knaphull::test
