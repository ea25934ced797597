// Linear optima against brute force and against a table over all capacities.
#include "support/catch.hpp"
// The adapter needs Catch2 first.
#include <rapidcheck/catch.h>

#include <sstream>

#include "knaphull/errors.hpp"
#include "knaphull/hull.hpp"
#include "questions/linear/optimize.hpp"
#include "support/brute_force.hpp"
#include "support/generators.hpp"

namespace {

using namespace knaphull;
using namespace knaphull::detail;
using Strategies = std::vector<StrategyMaker>;

// The race would hide a slow strategy's faults, so each also runs by itself where it applies.
template <StrategyMaker Maker>
std::unique_ptr<Strategy> where_it_applies(const Setting& setting) {
  auto strategy = Maker(setting);
  return strategy ? std::move(strategy) : branch_on_variables(setting);
}

std::vector<Strategies> line_ups() {
  return {{branch_on_variables},
          {branch_on_lattice},
          {where_it_applies<list_from_break>},
          {where_it_applies<list_heaviest_first>},
          {where_it_applies<expand_residues>},
          all_strategies()};
}

std::optional<Rational> verified_value(const Problem& problem, const LinearObjective& objective,
                                       int sense, const Strategies& strategies = all_strategies(),
                                       Arithmetic arithmetic = Arithmetic::filtered) {
  const Optimum optimum = optimize_linear(problem, objective, sense,
                                          {.arithmetic = arithmetic, .threads = 1}, strategies);
  if (!optimum.verified) throw CheckFailed("the answer was not verified");
  return optimum.feasible ? std::optional(optimum.value) : std::nullopt;
}

LinearObjective linear(const Point& coefficients) {
  return {{coefficients.begin(), coefficients.end()}};
}

Problem with_relation(Problem problem, Relation relation) {
  problem.constraints[0].relation = relation;
  return problem;
}

// One constraint with positive weights. A count of 0 means no upper bound.
struct Items {
  std::vector<int> weights;
  std::vector<int> profits;
  std::vector<int> counts;
  int capacity = 0;
  Relation relation = Relation::at_most;

  [[nodiscard]] Problem problem() const {
    Problem sack = with_relation(knapsack({weights.begin(), weights.end()}, capacity), relation);
    for (std::size_t i = 0; i < counts.size(); ++i) {
      if (counts[i] != 0) sack.upper[i] = counts[i];
    }
    return sack;
  }
  [[nodiscard]] LinearObjective objective() const { return {{profits.begin(), profits.end()}}; }

  // The textbook table: the best profit for each total weight.
  [[nodiscard]] std::optional<Rational> maximum() const {
    constexpr int unreached = -1'000'000'000;
    const int top = capacity + (relation == Relation::at_least ? std::ranges::max(weights) : 0);
    std::vector<int> table(static_cast<std::size_t>(top) + 1, unreached);
    int* best = table.data();
    best[0] = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const int weight = weights[i];
      const int profit = profits[i];
      const auto extend = [&](int from) {
        if (best[from] != unreached && best[from] + profit > best[from + weight]) {
          best[from + weight] = best[from] + profit;
        }
      };
      for (int from = 0; counts[i] == 0 && from + weight <= top; ++from) extend(from);
      for (int copy = 0; copy < counts[i]; ++copy) {
        for (int from = top - weight; from >= 0; --from) extend(from);
      }
    }
    const int value =
        *std::max_element(best + (relation == Relation::at_most ? 0 : capacity), best + top + 1);
    return value == unreached ? std::nullopt : std::optional<Rational>(value);
  }
};

// A profit is the weight plus `bonus`, plus up to `noise` either way.
struct Family {
  int lightest;
  int heaviest;
  int bonus;
  int noise;
  int most_count;
};

Items draw(test::Dice& dice, const Family& family, int items, int capacity, Relation relation) {
  Items drawn{{}, {}, {}, capacity, relation};
  for (int i = 0; i < items; ++i) {
    drawn.weights.push_back(dice.between(family.lightest, family.heaviest));
    const int profit =
        drawn.weights.back() + family.bonus + dice.between(-family.noise, family.noise);
    drawn.profits.push_back(relation == Relation::at_least ? -std::max(profit, 1) : profit);
    drawn.counts.push_back(family.most_count == 0 ? 0 : dice.between(1, family.most_count));
  }
  return drawn;
}

}  // namespace

TEST_CASE("every strategy agrees with brute force") {
  const auto agrees = [](const Problem& problem) {
    const auto fraction =
        rc::gen::construct<Rational>(rc::gen::inRange(-9, 10), rc::gen::inRange(1, 4));
    LinearObjective objective{{}, *rc::gen::resize(100, fraction)};
    for (std::size_t i = 0; i < problem.lower.size(); ++i) {
      objective.coefficients.push_back(*rc::gen::resize(100, fraction));
    }
    const auto most = test::brute_force_maximum(problem, test::as_function(objective));
    const auto least = test::brute_force_minimum(problem, test::as_function(objective));
    for (const Strategies& strategies : line_ups()) {
      RC_ASSERT(verified_value(problem, objective, 1, strategies) == most);
      RC_ASSERT(verified_value(problem, objective, -1, strategies, Arithmetic::exact) == least);
    }
  };
  rc::prop("on knapsacks", [&] { agrees(*test::small_knapsack()); });
  rc::prop("on polytopes", [&] { agrees(*test::small_polytope()); });
  rc::prop("on one row of any signs", [&] {
    agrees(*test::family(
        [](test::Dice& dice) {
          Problem problem{
              {}, {}, {{{}, static_cast<Relation>(dice.between(0, 2)), dice.between(-30, 30)}}};
          for (int i = dice.between(2, 6); i > 0; --i) {
            problem.lower.emplace_back(dice.between(-2, 1));
            problem.upper.emplace_back(*problem.lower.back() + dice.between(0, 3));
            problem.constraints[0].coefficients.emplace_back(dice.between(-20, 20));
          }
          return problem;
        },
        test::is_bounded));
  });
}

TEST_CASE("every strategy agrees with the table on packing, covering and equations") {
  rc::prop("for correlated items with many ties", [] {
    test::Dice dice{rc::Random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()))};
    for (const Relation relation : {Relation::at_most, Relation::equal, Relation::at_least}) {
      const Family family{dice.between(3, 40), 60, dice.between(-1, 1) * 4, dice.between(0, 2),
                          dice.between(0, 1) * dice.between(1, 4)};
      const Items items = draw(dice, family, dice.between(2, 9), dice.between(20, 300), relation);
      const auto expected = items.maximum();
      for (const Strategies& strategies : line_ups()) {
        RC_ASSERT(verified_value(items.problem(), items.objective(), 1, strategies) == expected);
      }
    }
  });
}

TEST_CASE("the race solves knapsacks of many items") {
  const auto [family, count, capacity, relation] = GENERATE(table<Family, int, int, Relation>({
      {{100, 2000, 0, 50, 0}, 2000, 9001, Relation::at_most},
      {{500, 1000, 5, 0, 0}, 500, 20123, Relation::at_most},
      {{500, 1000, -5, 0, 0}, 500, 20123, Relation::at_most},
      {{900, 1000, 0, 0, 0}, 500, 5231, Relation::at_most},
      {{1000, 9000, -5, 0, 0}, 500, 30123, Relation::at_most},
      {{100, 2000, 0, 50, 0}, 500, 9001, Relation::at_least},
      {{1, 1000, 100, 0, 1}, 100, 25000, Relation::at_most},
      {{1, 1000, 100, 2, 1}, 60, 15000, Relation::at_most},
      {{100, 1000, 0, 100, 5}, 100, 25000, Relation::equal},
  }));
  test::Dice dice{rc::Random(3)};
  const Items items = draw(dice, family, count, capacity, relation);
  CHECK(verified_value(items.problem(), items.objective(), 1) == items.maximum());
}

TEST_CASE("upper bounds may be written as constraints") {
  test::Dice dice{rc::Random(5)};
  for (int trial = 0; trial < 20; ++trial) {
    const Items items = draw(dice, {20, 60, 4, 2, 2}, 10, 300, Relation::at_most);
    Problem problem = items.problem();
    for (std::size_t i = 0; i < problem.upper.size(); ++i) {
      Point unit(problem.upper.size());
      unit[i] = 1;
      const Integer most = *std::exchange(problem.upper[i], std::nullopt);
      problem.constraints.insert(problem.constraints.begin(), {unit, Relation::at_most, most});
    }
    for (const Strategies& strategies : line_ups()) {
      CHECK(verified_value(problem, items.objective(), 1, strategies) == items.maximum());
    }
  }
}

TEST_CASE("a linear optimum is the best value at a vertex, however large the numbers") {
  rc::prop("in three variables", [] {
    const Problem problem =
        *rc::gen::oneOf(test::large_knapsack(3, 14), test::large_polytope(3, 6));
    // Nearly parallel to a constraint, so that the relaxation is a poor guide.
    Point gain = problem.constraints.empty() ? Point(problem.lower.size())
                                             : problem.constraints[0].coefficients;
    for (Integer& entry : gain) entry = entry * 1000 + *rc::gen::inRange(0, 3);
    std::optional<Rational> expected;
    for (const Point& vertex : vertices(problem, {.threads = 1}).vertices) {
      expected = std::max(expected, std::optional<Rational>(dot(gain, vertex)));
    }
    RC_ASSERT(verified_value(problem, linear(gain), 1, {branch_on_lattice}) == expected);
    RC_ASSERT(verified_value(problem, linear(gain), 1) == expected);
  });
}

TEST_CASE("published optima") {
  const Point cuww1 = {12223, 12224, 36674, 61119, 85569};
  const LinearObjective cost = linear({213, -1928, -11111, -2345, 9123});
  CHECK(verified_value(with_relation(knapsack(cuww1, 89643482), Relation::equal), cost, 1) ==
        1562142);
  // 89643481 is the Frobenius number of these weights.
  CHECK(!verified_value(with_relation(knapsack(cuww1, 89643481), Relation::equal), cost, 1));
  CHECK(verified_value(knapsack(cuww1, 89643481), linear(cuww1), 1) == 89643480);
  CHECK(verified_value(knapsack({9007199254740993}, 9007199254740992), linear({1}), 1) == 0);
}

TEST_CASE("an unbounded relaxation") {
  const Problem covering = with_relation(knapsack({63, 127}, 65), Relation::at_least);
  SECTION("is searched when a feasible value bounds it") {
    CHECK(minimize(covering, linear({5, 11})).point == Point{2, 0});
    // The nearest integer point is far from the relaxed solution (0, -1/1001).
    const Problem line{
        {0, std::nullopt}, {std::nullopt, std::nullopt}, {{{1000, -1001}, Relation::equal, 1}}};
    CHECK(minimize(line, linear({1, 1})).point == Point{1000, 999});
  }
  rc::prop("gives what brute force finds in a box that is large enough", [] {
    test::Dice dice{rc::Random(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()))};
    Problem problem{{0, 0, 0}, {std::nullopt, std::nullopt, std::nullopt}, {}};
    // The point (2, 2, 2) is feasible and costs at most 18, so no better one leaves the box.
    for (int row = dice.between(1, 3); row > 0; --row) {
      const Point a = {dice.between(-9, 20), dice.between(-9, 20), dice.between(-9, 20)};
      problem.constraints.push_back(
          {a, dice.one_in(3) ? Relation::equal : Relation::at_least, 2 * (a[0] + a[1] + a[2])});
    }
    const LinearObjective cost =
        linear({dice.between(2, 3), dice.between(2, 3), dice.between(2, 3)});
    const auto value = verified_value(problem, cost, -1);
    problem.upper.assign(3, Integer(9));
    RC_ASSERT(value == test::brute_force_minimum(problem, test::as_function(cost)));
  });
  SECTION("is answered along a free direction if the relaxation proves the value") {
    const Problem strip{{0, 0}, {std::nullopt, std::nullopt}, {{{2, 0}, Relation::at_most, 7}}};
    CHECK(maximize(strip, linear({1, 0})).value == 3);
  }
  SECTION("is answered along a free direction that the relaxation does not settle") {
    // 2 x1 + 2 x2 is at least 4 here, as x1 + x2 = 1 has no solution with 3 x1 = 3 x2 + 6 x3.
    const Problem slab{
        {0, 0, std::nullopt, 0},
        {std::nullopt, std::nullopt, std::nullopt, std::nullopt},
        {{{1, 1, 0, 0}, Relation::at_least, 1}, {{3, -3, -6, 0}, Relation::equal, 0}}};
    const Optimum least = minimize(slab, linear({2, 2, 0, 0}));
    CHECK((least.verified && least.value == 4));
  }
  SECTION("is infeasible without an integer point, whatever the objective") {
    const Problem no_point{{0, 0}, {std::nullopt, std::nullopt}, {{{2, -2}, Relation::equal, 1}}};
    CHECK_FALSE(minimize(no_point, linear({1, 1})).feasible);
    CHECK_FALSE(maximize(no_point, linear({1, 1})).feasible);
  }
  SECTION("is refused with a direction otherwise") {
    CHECK_THROWS_WITH(maximize(covering, linear({0, 1})),
                      mentions("objective is unbounded") && mentions("(0, 1)"));
  }
}

TEST_CASE("options that a linear claim cannot honour are refused") {
  const Problem sack = knapsack({4, 5}, 47);
  CHECK_THROWS_WITH(maximize(sack, linear({1})), mentions("1 coefficients, but there are 2"));
  CHECK_THROWS_WITH(maximize(sack, linear({5, 6}), {.checkpoint = "kept"}), mentions("checkpoint"));
  CHECK_THROWS_WITH(maximize(sack, linear({5, 6}), {.method = Method::brimkov}),
                    mentions("method"));
}

TEST_CASE("a linear search stops on request, and repeats its certificate") {
  test::Dice dice{rc::Random(4)};
  const Items items = draw(dice, {1, 1000, 100, 2, 1}, 30, 7000, Relation::at_most);
  std::stop_source source;
  const Options stopping{.stop = source.get_token(),
                         .progress = [&](const Progress&) { source.request_stop(); }};
  CHECK_THROWS_AS(maximize(items.problem(), items.objective(), stopping), Interrupted);

  const auto certificate = [&](unsigned threads) {
    std::ostringstream text;
    maximize(items.problem(), items.objective(), {.certificate = &text, .threads = threads});
    return text.str();
  };
  CHECK(certificate(1) == certificate(2));
}
