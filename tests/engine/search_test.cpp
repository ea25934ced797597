// The parts of the search that only propose, against brute force and the exact simplex method.
#include <algorithm>
#include <set>
#include <sstream>

#include "foundation/model/point_list.hpp"
#include "foundation/proof/text.hpp"
#include "geometry/lp/box_program.hpp"
#include "geometry/lp/root_box.hpp"
#include "knaphull/hull.hpp"
#include "knaphull/verifier.hpp"
#include "questions/filter/filter.hpp"
#include "questions/search/branching.hpp"
#include "questions/search/outline.hpp"
#include "questions/search/plan.hpp"
#include "questions/search/sum_bits.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/generators.hpp"

// After Catch2, which it looks for.
#include <rapidcheck/catch.h>

namespace knaphull::detail {
namespace {

std::set<Integer> signed_sums(const Point& weights, const Point& room) {
  std::set<Integer> sums{0};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    for (const Integer& sum : std::set(sums)) {
      for (Integer copies = -room[i]; copies <= room[i]; copies += 1)
        sums.insert(sum + copies * weights[i]);
    }
  }
  return sums;
}

// What interval arithmetic makes of the multipliers.
Rational bound_of(const Rows& rows, const Box& box, const Point& objective,
                  const LpResult& result) {
  const Identity identity(rows, result.multipliers);
  Point weights(rows.size());
  for (const auto& [row, weight] : identity.terms) weights[row] = weight;
  subtract_multiple(std::span(weights).first(rows.variables), -result.denominator, objective);
  Integer bound = -identity.total;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    bound.add_product(weights[r], (weights[r].sign() > 0 ? box.high : box.low)[r]);
  }
  return {bound, result.denominator};
}

// The points with `factor` times the sum of their sizes at most `radius`.
Problem cross_polytope(std::size_t variables, int factor, int radius) {
  Problem problem;
  problem.lower.resize(variables);
  problem.upper.resize(variables);
  for (std::size_t signs = 0; signs < std::size_t{1} << variables; ++signs) {
    Constraint& row = problem.constraints.emplace_back(Point(), Relation::at_most, radius);
    for (std::size_t i = 0; i < variables; ++i) {
      row.coefficients.emplace_back((signs >> i & 1) != 0 ? factor : -factor);
    }
  }
  return problem;
}

}  // namespace

TEST_CASE("sub-sums that are kept from box to box") {
  rc::prop("balance an item whenever the sums are within the window", [] {
    const Point weights{*rc::gen::inRange(-30, 30), *rc::gen::inRange(1, 30),
                        *rc::gen::inRange(1, 30), 127};
    SumBits sums(weights, 1'000'000);
    for (int box = 0; box < 6; ++box) {
      const Point room{*rc::gen::inRange(0, 7), *rc::gen::inRange(0, 3), *rc::gen::inRange(0, 2),
                       0};
      const std::set<Integer> expected = signed_sums(weights, room);
      const Integer tolerance = *rc::gen::inRange(0, 4);
      int fewest = 1;
      const auto is_balanced = [&](const Integer& sum) {
        return abs(sum + 127 * fewest) <= tolerance;
      };
      while (fewest <= 3 && std::ranges::none_of(expected, is_balanced)) ++fewest;

      sums.build(room);
      Point direction(4);
      const auto fits = [&] {
        return std::ranges::equal(std::span(direction).first(3), std::span(room).first(3),
                                  [](auto& entry, auto& most) { return abs(entry) <= most; });
      };
      RC_ASSERT(sums.balance(3, 3, tolerance, direction) == (fewest <= 3));
      if (fewest <= 3)
        RC_ASSERT(direction[3] == fewest && fits() && abs(dot(direction, weights)) <= tolerance);
      RC_ASSERT(sums.smallest(1000, direction) == (expected.size() > 1));
      if (expected.size() == 1) continue;
      RC_ASSERT(direction != Point(4) && fits());
      RC_ASSERT(dot(direction, weights) == 0 ||
                dot(direction, weights) == *expected.upper_bound(0));
    }
  });
}

TEST_CASE("multipliers from doubles") {
  rc::prop("come near the exact optimum", [] {
    const Rows rows(*rc::gen::oneOf(test::small_polytope(), test::large_polytope(3, 12)));
    Steps steps;
    const std::optional<Box> box = prove_root_box(rows, steps, [] {});
    RC_PRE(box.has_value());
    Simplex exact(rows, [] {});
    exact.set_box(box.value());
    BoxProgram rough(rows, Arithmetic::filtered, [] {});
    rough.set_box(box.value());
    for (int round = 0; round < 4; ++round) {
      Point objective(rows.variables);
      for (Integer& entry : objective) entry = *rc::gen::inRange(-5, 6);
      const LpResult best = exact.maximize(objective);
      const LpResult found = rough.bound(objective, 4);
      RC_ASSERT(found.status == best.status);
      if (best.status != LpResult::Status::optimal) continue;
      const Rational loss =
          bound_of(rows, box.value(), objective, found) - Rational(best.value, best.denominator);
      RC_ASSERT(loss >= 0 && loss < Rational(1, 2));
    }
  });
}

TEST_CASE("the outline alone") {
  rc::prop("proves the vertices of small polytopes", [] {
    const Problem problem = *test::small_polytope();
    const Rows rows(problem);
    Steps steps;
    const std::optional<Box> box = prove_root_box(rows, steps, [] {});
    RC_PRE(box.has_value() && !rows.forms.empty());
    Outline outline(rows, box.value(), {Arithmetic::filtered, [] {}});
    RC_ASSERT(outline.advance(UINT64_MAX / 2));
    steps.append(outline.steps());

    PointList candidates(rows.variables);
    for (const Point& point : steps.candidates) candidates.push_back(point);
    const Midpoints none{{}, std::vector<std::optional<std::size_t>>(candidates.size())};
    Filter(rows, candidates, none, Arithmetic::filtered)
        .judge(0, candidates.size(), steps.text, [] {});
    std::istringstream certificate("knaphull-certificate 2\n" + problem_lines(problem) +
                                   "claim vertices\n" + steps.text + "end\n");
    RC_ASSERT(certs::verify(certificate).result ==
              points_text(test::brute_force_vertices(problem)));
  });
}

TEST_CASE("a degenerate polytope takes few boxes") {
  for (const auto& [factor, radius] : {std::pair(1, 1000), std::pair(2, 2001)}) {
    const Hull hull = vertices(cross_polytope(6, factor, radius));
    std::vector<Point> expected(12, Point(6));
    for (std::size_t i = 0; i < 6; ++i) {
      expected[i][i] = -1000;
      expected[11 - i][i] = 1000;
    }
    CHECK(hull.vertices == expected);
    CHECK(hull.statistics.boxes <= 65);
  }
}

TEST_CASE("the top of a tree also cuts the boxes that touch no bound") {
  const Problem problem =
      knapsack({1009003, 1118033, 1214213, 1332051, 1459921, 1518281, 1641593, 1777777},
               Integer("1000000000000000"));
  const Rows rows(problem);
  const AdaptiveCover cover(rows, {Arithmetic::filtered, [] {}});
  std::vector<Box> inner = cover.top(false, [](std::size_t, std::size_t) {}).open;
  std::erase_if(inner, [&](const Box& box) {
    return std::ranges::any_of(std::span(box.low).first(rows.variables), &Integer::is_zero);
  });
  REQUIRE(inner.size() > 1);

  // Listing sub-sums with this much room would not end.
  Steps steps;
  cover.expand(std::ranges::max(inner, {}, [](const Box& box) { return box.low[0]; }), steps);
  CHECK(steps.boxes > 0);
}

TEST_CASE("the choice of a side") {
  const auto sides_of = [](std::size_t variables, int high) {
    return Sides({Point(variables, 0), Point(variables, high)}, Point(variables));
  };
  CHECK(sides_of(8, 10).choose(false, 0) == 7);
  CHECK(sides_of(7, 10).choose(false, 0) == std::nullopt);
  CHECK(sides_of(7, 10).choose(false, 11) == 6);
  CHECK(sides_of(5, 1000).choose(false, 0) == 4);
  CHECK(sides_of(4, 1000).choose(false, 0) == std::nullopt);

  // Only the top of a version 1 checkpoint prefers a short inner side to one at a bound.
  Box box{Point(8, 0), Point(8, 10)};
  box.low[0] = 8;
  const Sides mixed(box, box.low);
  CHECK(mixed.choose_as_in_checkpoint_1() == 0);
  CHECK(mixed.choose(false, 0) == 7);
}

TEST_CASE("a list of points") {
  rc::prop("sorts as the dense points do", [] {
    std::vector<Point> points(*rc::gen::inRange<std::size_t>(0, 30), Point(3));
    PointList list(3);
    for (Point& point : points) {
      for (Integer& entry : point) entry = *rc::gen::inRange(-2, 3);
      list.push_back(point);
    }
    RC_ASSERT(list.dense() == points);
    std::ranges::sort(points);
    RC_ASSERT(list.sorted().dense() == points);
  });
}

}  // namespace knaphull::detail
