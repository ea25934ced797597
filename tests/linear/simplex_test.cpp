// Each answer of the simplex method is checked by its own witness: a dual solution or a ray.
#include "geometry/lp/simplex.hpp"

#include "support/catch.hpp"
// The adapter needs Catch2 first.
#include <rapidcheck/catch.h>

#include "foundation/proof/tighten.hpp"
#include "geometry/lp/root_box.hpp"
#include "knaphull/errors.hpp"
#include "support/brute_force.hpp"
#include "support/generators.hpp"

namespace {

using namespace knaphull;
using namespace knaphull::detail;
using Status = LpResult::Status;

Point random_vector(test::Dice& dice, std::size_t size, int most) {
  Point vector(size);
  for (Integer& entry : vector) entry = dice.between(-most, most);
  return vector;
}

std::optional<Integer> random_end(test::Dice& dice, int low, int high) {
  return dice.one_in(3) ? std::nullopt : std::optional<Integer>(dice.between(low, high));
}

// Whether the rows at `point / denominator` lie in their domains, or for a ray, stay in them.
bool respects_domains(const Rows& rows, const Point& point, const Integer& denominator) {
  for (std::size_t r = 0; r < rows.size(); ++r) {
    const Form* form = r < rows.variables ? nullptr : &rows.forms[r - rows.variables];
    const Integer y =
        form ? form->constant * denominator + dot(form->coefficients, point) : point[r];
    if (rows.lower[r] && y < *rows.lower[r] * denominator) return false;
    if (rows.upper[r] && y > *rows.upper[r] * denominator) return false;
  }
  return true;
}

bool has_witness(Rows rows, const Point& objective, const LpResult& result) {
  if (result.status == Status::unbounded) {
    return respects_domains(rows, result.point, 0) && dot(objective, result.point).sign() > 0;
  }
  const Identity identity(rows, result.multipliers);
  if (result.status == Status::infeasible) {
    return tighten(identity, rows.lower, rows.upper) == Tightened::empty;
  }
  Integer bound = -identity.total;
  Point weights(rows.size());
  for (const auto& [row, weight] : identity.terms) weights[row] = weight;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    Integer weight = weights[r];
    if (r < rows.variables) weight += result.denominator * objective[r];
    const auto& end = weight.sign() > 0 ? rows.upper[r] : rows.lower[r];
    if (!weight.is_zero() && !end) return false;
    bound += weight * end.value_or(0);
  }
  return respects_domains(rows, result.point, result.denominator) && bound == result.value &&
         dot(objective, result.point) == result.value;
}

Problem free_problem(std::size_t variables, std::vector<Constraint> constraints) {
  const std::vector<std::optional<Integer>> no_bounds(variables);
  return {no_bounds, no_bounds, std::move(constraints)};
}

std::optional<Box> root_box(const Problem& problem, Steps& steps) {
  return prove_root_box(Rows(problem), steps, [] {});
}

}  // namespace

TEST_CASE("a warm-started simplex proves every answer while rows and ranges change") {
  std::map<Status, int> seen;
  test::Dice dice{rc::Random(1)};
  for (int trial = 0; trial < 200; ++trial) {
    const auto n = static_cast<std::size_t>(dice.between(1, 6));
    // Tiny entries make ties, dependent rows and zero rows common.
    const int most = dice.one_in(2) ? 1 : 9;
    Rows rows(free_problem(n, {}));
    Simplex simplex(rows, [] {});
    for (int change = 0; change < 40; ++change) {
      const auto low = random_end(dice, -most, 0);
      const auto high = random_end(dice, dice.one_in(20) ? -most : 0, most);
      if (dice.one_in(3)) {
        rows.add({dice.between(-1, 1), random_vector(dice, n, most)}, low, high);
        simplex.push_form(rows.forms.back(), low, high);
      } else if (!rows.forms.empty() && dice.one_in(3)) {
        rows.forms.pop_back();
        rows.lower.pop_back();
        rows.upper.pop_back();
        simplex.pop_form();
      } else {
        const auto row =
            static_cast<std::size_t>(dice.between(1, static_cast<int>(rows.size())) - 1);
        simplex.set_range(row, rows.lower[row] = low, rows.upper[row] = high);
      }
      const Point objective = random_vector(dice, n, most);
      const LpResult result = simplex.maximize(objective);
      ++seen[result.status];
      if (!has_witness(rows, objective, result)) FAIL("trial " << trial << ", change " << change);
    }
  }
  CHECK(seen[Status::optimal] > 500);
  CHECK(seen[Status::infeasible] > 500);
  CHECK(seen[Status::unbounded] > 500);
}

TEST_CASE("the simplex ends on a cone in which every pivot is degenerate") {
  test::Dice dice{rc::Random(2)};
  for (int trial = 0; trial < 20; ++trial) {
    Problem cone = free_problem(20, {});
    cone.lower.assign(20, Integer(0));
    for (int row = 0; row < 25; ++row) {
      cone.constraints.push_back({random_vector(dice, 20, 2), Relation::at_most, 0});
    }
    const Rows rows(cone);
    const Point objective = random_vector(dice, 20, 2);
    CHECK(has_witness(rows, objective, Simplex(rows, [] {}).maximize(objective)));
  }
}

TEST_CASE("the root box") {
  rc::prop("holds every feasible point", [] {
    const Problem problem = *test::small_polytope();
    Steps steps;
    const auto box = root_box(problem, steps);
    for (const Point& point : test::lattice_points(problem)) {
      RC_ASSERT(box.has_value());
      const Point y = Rows(problem).values(point);
      for (std::size_t r = 0; r < y.size(); ++r)
        RC_ASSERT(box->low[r] <= y[r] && y[r] <= box->high[r]);
    }
  });

  Steps steps;
  SECTION("of a knapsack takes one step") {
    CHECK(root_box(knapsack({4, 5}, 47), steps)->high == Point{11, 9, 47});
    CHECK(steps.text == "tighten 1\n");
  }
  SECTION("closes crossed bounds") {
    CHECK(!root_box({{3}, {2}, {}}, steps));
    CHECK(steps.text == "empty\n");
  }
  SECTION("closes contradictory rows on free variables") {
    CHECK(!root_box(
        free_problem(2, {{{1, 1}, Relation::at_most, 0}, {{2, 2}, Relation::at_least, 1}}), steps));
  }
  SECTION("names a primitive unbounded direction") {
    CHECK_THROWS_WITH(root_box(free_problem(2, {{{6, -4}, Relation::equal, 2}}), steps),
                      "the relaxation is unbounded in the direction (2, 3)");
    Problem many = knapsack(Point(30, 1), 5);
    many.constraints[0].coefficients[24] = 0;
    CHECK_THROWS_WITH(root_box(many, steps), mentions("(x25 = 1, the rest 0)"));
  }
}
