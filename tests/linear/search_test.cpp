// The parts of the linear searches that small problems do not reach, and stopping early.
#include "support/catch.hpp"
// The adapter needs Catch2 first.
#include <rapidcheck/catch.h>

#include <algorithm>

#include "foundation/number/arithmetic.hpp"
#include "geometry/lp/dual_simplex.hpp"
#include "geometry/lp/root_box.hpp"
#include "knaphull/errors.hpp"
#include "questions/linear/bonus.hpp"
#include "questions/linear/optimize.hpp"
#include "support/generators.hpp"

namespace knaphull::detail {
namespace {

test::Dice any_dice() {
  return test::Dice{rc::Random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()))};
}

Problem binary(std::size_t variables) {
  Problem problem;
  problem.lower.assign(variables, Integer(0));
  problem.upper.assign(variables, Integer(1));
  return problem;
}

LinearObjective linear(const Point& gain) { return {{gain.begin(), gain.end()}}; }

std::optional<Rational> best_subset(const Problem& problem, const Point& gain) {
  const Rows rows(problem);
  std::optional<Rational> best;
  Point x(gain.size());
  for (unsigned subset = 0; subset < 1U << x.size(); ++subset) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = subset >> i & 1;
    if (rows.is_feasible(x)) best = std::max(best, std::optional<Rational>(dot(gain, x)));
  }
  return best;
}

std::optional<Rational> verified_maximum(const Problem& problem, const Point& gain,
                                         const std::vector<StrategyMaker>& makers) {
  const Optimum optimum = optimize_linear(problem, linear(gain), 1, {.threads = 1}, makers);
  if (!optimum.verified) throw CheckFailed("the answer was not verified");
  return optimum.feasible ? std::optional(optimum.value) : std::nullopt;
}

// Its items are so alike that the search is long.
Problem hard_problem(Point& gain) {
  test::Dice dice{rc::Random(1)};
  Problem problem = binary(120);
  gain.assign(120, 0);
  for (int row = 0; row < 12; ++row) {
    Constraint& constraint = problem.constraints.emplace_back();
    for (Integer& profit : gain) {
      constraint.coefficients.emplace_back(dice.between(500, 1000));
      profit += constraint.coefficients.back();
    }
    constraint.rhs = 45'000;
  }
  return problem;
}

}  // namespace

TEST_CASE("two lists of fillings meet") {
  rc::prop("on subset sums of any length", [] {
    test::Dice dice = any_dice();
    Problem problem = binary(static_cast<std::size_t>(dice.between(6, 11)));
    Constraint& row = problem.constraints.emplace_back();
    const int digits = dice.between(2, 30);
    Point gain;
    for (std::size_t i = 0; i < problem.lower.size(); ++i) {
      row.coefficients.push_back(dice.with_digits(digits));
      gain.push_back(row.coefficients.back() + dice.between(0, 1) * dice.between(-2, 2));
      if (dice.one_in(2)) row.rhs += row.coefficients.back();
    }
    row.rhs += dice.between(0, 1) * dice.up_to(row.coefficients[0]);
    row.relation = static_cast<Relation>(dice.between(0, 2));
    if (row.relation == Relation::at_least) negate(gain);
    const auto expected = best_subset(problem, gain);
    for (const StrategyMaker maker : {list_from_break, list_heaviest_first}) {
      RC_ASSERT(verified_maximum(problem, gain, {maker}) == expected);
    }
  });
}

TEST_CASE("branching with cuts") {
  rc::prop("agrees with brute force on several rows, whatever doubles make of them", [] {
    test::Dice dice = any_dice();
    Problem problem = binary(static_cast<std::size_t>(dice.between(5, 11)));
    const auto entries = [&](const Integer& base) {
      Point vector;
      for (std::size_t i = 0; i < problem.lower.size(); ++i) {
        vector.push_back((base + dice.between(0, 30)) * (dice.one_in(5) ? dice.between(-1, 0) : 1));
      }
      return vector;
    };
    const auto any_base = [&] {
      return dice.one_in(2) ? 0 : dice.with_digits(dice.between(1, 13));
    };
    for (int rows = dice.between(2, 6); rows > 0; --rows) {
      Constraint row{entries(any_base()), dice.one_in(4) ? Relation::at_least : Relation::at_most,
                     0};
      for (const Integer& entry : row.coefficients) row.rhs += dice.one_in(2) ? entry : 0;
      if (dice.one_in(12)) row.relation = Relation::equal;
      problem.constraints.push_back(std::move(row));
    }
    const Point gain = entries(any_base());
    RC_ASSERT(verified_maximum(problem, gain, {branch_on_variables}) == best_subset(problem, gain));
  });
}

TEST_CASE("many items in two rows agree with a table") {
  constexpr int capacity = 150;
  test::Dice dice{rc::Random(GENERATE(1, 2, 3, 4, 5, 6))};
  Problem problem = binary(150);
  problem.constraints.assign(2, {{}, Relation::at_most, capacity});
  Point gain;
  std::vector table(capacity + 1, std::vector<int>(capacity + 1));
  while (gain.size() < problem.lower.size()) {
    const int first = dice.between(1, 20);
    const int second = dice.between(1, 20);
    const int profit = 5 * (first + second) + dice.between(0, 60);
    problem.constraints[0].coefficients.emplace_back(first);
    problem.constraints[1].coefficients.emplace_back(second);
    gain.emplace_back(profit);
    for (int a = capacity; a >= first; --a) {
      for (int b = capacity; b >= second; --b) {
        table[a][b] = std::max(table[a][b], table[a - first][b - second] + profit);
      }
    }
  }
  CHECK(verified_maximum(problem, gain, all_strategies()) == table[capacity][capacity]);
}

TEST_CASE("the simplex method in doubles") {
  rc::prop("comes near the exact optimum", [] {
    const Rows rows(*test::small_polytope());
    Steps unused;
    const std::optional<Box> root = prove_root_box(rows, unused, [] {});
    RC_PRE(root.has_value());
    Box box = root.value();
    test::Dice dice = any_dice();
    Point gain;
    while (gain.size() < rows.variables) gain.emplace_back(dice.between(-9, 9));
    DualSimplex rough(rows, box, gain);
    Simplex exact(rows, nullptr);
    for (int round = 0; round < 4; ++round) {
      rough.set_box(box, std::nullopt);
      exact.set_box(box);
      const LpResult expected = exact.maximize(gain);
      const bool is_optimal = rough.maximize(std::nullopt, 1000) == DualSimplex::Status::optimal;
      RC_ASSERT(is_optimal == (expected.status == LpResult::Status::optimal));
      if (!is_optimal) break;
      RC_ASSERT(abs(rough.value(8) - floor_div(256 * expected.value, expected.denominator)) <= 2);
      const auto r = static_cast<std::size_t>(dice.between(0, static_cast<int>(rows.size()) - 1));
      (dice.one_in(2) ? box.low : box.high)[r] = shifted(box.low[r] + box.high[r], -1);
    }
  });
}

TEST_CASE("round bonuses are told from the weights") {
  Point weights{2993, 1468, 552, 7001, 252, 9000};
  Point form = bonus_form(weights, {4993, 3468, 3552, 9001, 3252, 12000});
  if (form.at(0).sign() < 0) negate(form);
  CHECK(form == Point{2, 2, 3, 2, 3, 3});
  CHECK(bonus_form(weights, {9326, 4180, 8118, 17, 5523, 1920}).empty());
  CHECK(bonus_form(weights, weights).empty());
}

TEST_CASE("a stopped search hands over its best point and its bound") {
  Point gain;
  const Problem problem = hard_problem(gain);
  const int sense = GENERATE(1, -1);
  LinearObjective objective{{}, Rational(1, 2)};
  for (const Integer& entry : gain) objective.coefficients.emplace_back(entry * sense, 3);
  std::stop_source source;
  std::vector<Rational> values;
  const auto on_best = [&](const BestSoFar& best) {
    if (best.value && (values.empty() || values.back() != *best.value * sense))
      values.push_back(*best.value * sense);
    if (values.size() == 3) source.request_stop();
  };
  std::shared_ptr<const BestSoFar> best;
  try {
    optimize_linear(problem, objective, sense, {.stop = source.get_token(), .on_best = on_best},
                    all_strategies());
  } catch (const Interrupted& stop) {
    best = stop.best();
  }
  REQUIRE(best);
  CHECK(std::ranges::is_sorted(values));
  CHECK(Rows(problem).is_feasible(best->point));
  CHECK(best->value == Rational(dot(gain, best->point) * sense, 3) + Rational(1, 2));
  // The profits are the sum of the twelve rows.
  const Rational bound = (best->bound.value() - Rational(1, 2)) * sense * 3;
  CHECK((dot(gain, best->point) <= bound && bound <= 12 * 45'000));
}

TEST_CASE("a time limit hands them over too") {
  Point gain;
  const Problem problem = hard_problem(gain);
  try {
    maximize(problem, linear(gain), {.time_limit = std::chrono::milliseconds(1)});
    FAIL("the search finished");
  } catch (const LimitReached& stop) {
    CHECK(stop.best() != nullptr);
  }
}

}  // namespace knaphull::detail
