// The paper's algorithm, its statements in order, and the places where it needs a correction.
#include "knaphull/paper.hpp"

#include "support/catch.hpp"
// The adapter needs Catch2 first.
#include <rapidcheck/catch.h>

#include <sstream>

#include "knaphull/errors.hpp"
#include "knaphull/hull.hpp"
#include "questions/paper/grid.hpp"
#include "questions/paper/sides.hpp"
#include "support/brute_force.hpp"
#include "support/generators.hpp"

namespace {

using namespace knaphull;
using namespace knaphull::detail;

void never_stop() {}

Hull solve(const Problem& problem, Method method, std::optional<Rational> epsilon = std::nullopt,
           Arithmetic arithmetic = Arithmetic::filtered) {
  return vertices(
      problem,
      {.method = method, .epsilon = std::move(epsilon), .arithmetic = arithmetic, .threads = 1});
}

std::string certificate(const Problem& problem, Method method, unsigned threads = 1) {
  std::ostringstream text;
  vertices(problem, {.certificate = &text, .method = method, .threads = threads});
  return text.str();
}

std::optional<Integer> bound(const Problem& problem, std::string_view name,
                             const Options& options = {}) {
  for (const VertexBound& entry : bounds(problem, options)) {
    if (entry.name == name) return entry.value;
  }
  throw std::out_of_range("no such bound");
}

bool has(const std::vector<Point>& points, const Point& point) {
  return std::ranges::find(points, point) != points.end();
}

// The definition, with every power written out.
Point naive_starts(const Rational& epsilon, const Integer& most) {
  Point starts = {0};
  for (Rational power = 1; power <= most; power *= epsilon + 2) {
    starts.push_back(ceil_div(power.numerator(), power.denominator()));
  }
  return starts;
}

bool is_safe(const Rational& epsilon, const Integer& most) {
  Point starts = naive_starts(epsilon, most);
  starts.push_back(most + 1);
  return std::ranges::adjacent_find(starts, [](const Integer& low, const Integer& next) {
           return next - 1 > 2 * low;
         }) == starts.end();
}

Integer binomial(int top, int bottom) {
  Integer value = 1;
  for (int k = 1; k <= bottom; ++k) value = floor_div(value * (top - k + 1), k);
  return value;
}

Problem millions(std::size_t items) {
  Point weights = {1000003, 1618033, 1414213, 1732051};
  weights.resize(items);
  return knapsack(weights, 1000000000000007);
}

}  // namespace

TEST_CASE("the algorithm finds exactly the vertices") {
  rc::prop("of small knapsacks", [] {
    const Problem problem = *test::small_knapsack();
    const auto expected = test::brute_force_vertices(problem);
    for (const Method method : {Method::brimkov, Method::hayes_larman}) {
      for (const Arithmetic arithmetic : {Arithmetic::filtered, Arithmetic::exact}) {
        const Hull hull = solve(problem, method, std::nullopt, arithmetic);
        RC_ASSERT(hull.verified && hull.vertices == expected);
        RC_ASSERT(hull.statistics.candidates == hull.statistics.boxes);
      }
    }
  });
  rc::prop("that the adaptive search finds in large ones", [] {
    const Problem problem =
        *rc::gen::oneOf(test::large_knapsack(2, 16), test::large_knapsack(3, 6));
    const auto expected = solve(problem, Method::adaptive).vertices;
    RC_ASSERT(solve(problem, Method::brimkov).vertices == expected);
    RC_ASSERT(solve(problem, Method::hayes_larman).vertices == expected);
  });
}

TEST_CASE("weights with structure defeat the density guess, and branching takes over") {
  const Problem problem = GENERATE(
      knapsack({12223, 12224, 36674}, 89643481), knapsack({1000, 1000000, 999999999}, 123456789012),
      knapsack({1000000007, 2000000015}, Integer("987654321987654321")));
  CHECK(solve(problem, Method::brimkov).vertices == solve(problem, Method::adaptive).vertices);
}

TEST_CASE("the certificate shows each box's point, and why the other boxes are skipped") {
  const std::string text = certificate(millions(2), Method::brimkov);
  CHECK_THAT(text, mentions("\nbest 3 |") && mentions("\nunder ") && mentions("\nempty "));
  CHECK(certificate(millions(2), Method::hayes_larman).find("under") == std::string::npos);
  CHECK(certificate(millions(2), Method::brimkov, 2) == text);
}

TEST_CASE("only a plain knapsack is taken") {
  Problem problem = knapsack({4, 5}, 47);
  const auto [change, cause] = GENERATE(table<void (*)(Problem&), std::string>({
      {[](Problem& p) { p.upper[1] = 3; }, "x2 has an upper bound"},
      {[](Problem& p) { p.lower[0] = 1; }, "the lower bound of x1 is not 0"},
      {[](Problem& p) { p.lower[0].reset(); }, "the lower bound of x1 is not 0"},
      {[](Problem& p) { p.constraints.clear(); }, "it has 0 constraints"},
      {[](Problem& p) { p.constraints[0].relation = Relation::equal; }, "its relation is not <="},
      {[](Problem& p) { p.constraints[0].rhs = -1; }, "its capacity is negative"},
      {[](Problem& p) { p.constraints[0].coefficients[1] = 0; }, "weight of x2 is not positive"},
  }));
  change(problem);
  CHECK_THROWS_WITH(solve(problem, Method::brimkov), mentions(cause));
  CHECK_THROWS_WITH(bounds(problem), mentions(cause));
}

TEST_CASE("Lemma 1: scaling keeps the hull") {
  rc::prop("with any remainder", [] {
    Problem problem = *test::small_knapsack(3);
    const auto expected = test::brute_force_vertices(problem);
    const Integer factor = pow(Integer(10), 40) + 3;
    Constraint& row = problem.constraints[0];
    for (Integer& weight : row.coefficients) weight *= factor;
    row.rhs = row.rhs * factor + floor_div(factor - 1, *rc::gen::inRange(1, 4));
    RC_ASSERT(solve(problem, Method::brimkov).vertices == expected);
  });
}

TEST_CASE("Lemma 2: every count above the dimension is generated") {
  for (std::size_t dimension = 2; dimension <= 6; ++dimension) {
    for (std::size_t count = dimension + 1; count <= 60; ++count) {
      const Problem problem = generate(dimension, count);
      CHECK(problem.lower.size() == dimension);
      CHECK(solve(problem, Method::adaptive).vertices.size() == count);
    }
  }
  CHECK(test::brute_force_vertices(generate(3, 8)).size() == 8);
  CHECK(test::brute_force_vertices(generate(1, 2)).size() == 2);
  CHECK_THROWS_WITH(generate(3, 3), mentions("at least 4 vertices"));
  CHECK_THROWS_WITH(generate(1, 3), mentions("has 2 vertices"));
  CHECK_THROWS_WITH(generate(0, 3), mentions("dimension must be"));
  CHECK_THROWS_WITH(generate(2, 100'001), mentions("at most 100000"));
}

TEST_CASE("Theorem 1: a box's vertex is its only heaviest point") {
  rc::prop("so the lighter of two points is the midpoint, and a tie leaves no vertex", [] {
    const Problem problem = *test::small_knapsack(3);
    const PlainKnapsack sack(problem, "tests");
    const Point starts =
        side_starts(largest_safe_epsilon(sack.longest, never_stop), sack.longest, never_stop);
    const auto box_of = [&](Point point) {
      for (Integer& x : point) x = std::ranges::upper_bound(starts, x) - starts.begin();
      return point;
    };
    std::map<Point, Point> vertex_of;
    for (const Point& vertex : test::brute_force_vertices(problem)) {
      RC_ASSERT(vertex_of.emplace(box_of(vertex), vertex).second);
    }
    for (const Point& point : test::lattice_points(problem)) {
      const auto found = vertex_of.find(box_of(point));
      if (found == vertex_of.end() || found->second == point) continue;
      RC_ASSERT(dot(sack.weights, point) < dot(sack.weights, found->second));
    }
  });
}

TEST_CASE("Theorem 1: bound (2) fails on small inputs, and is not offered there") {
  const auto [problem, formula] =
      GENERATE(table<Problem, std::size_t>({{knapsack({2, 3}, 3), 2}, {knapsack({1, 1}, 1), 1}}));
  const Rational epsilon(1, 1000);
  std::size_t product = 1;
  for (const Integer& weight : problem.constraints[0].coefficients) {
    product *= floor_logarithm(epsilon, Rational(4 * problem.constraints[0].rhs, weight));
  }
  CHECK(product == formula);
  CHECK(test::brute_force_vertices(problem).size() == 3);
  CHECK(!bound(problem, "bound-2", {.epsilon = epsilon}));
}

TEST_CASE("Theorem 2: its epsilon is unsafe") {
  const Problem problem = knapsack({248, 388}, 97149);
  const Hull hull = solve(problem, Method::brimkov);
  CHECK(hull.vertices.size() == 9);
  CHECK((has(hull.vertices, {35, 228}) && has(hull.vertices, {71, 205})));
  CHECK(naive_starts(Rational(1, 28), 391) == Point{0, 1, 3, 5, 9, 18, 35, 72, 145, 295});
  CHECK_THROWS_WITH(solve(problem, Method::brimkov, Rational(1, 28)), mentions("side [35, 71]"));
  CHECK_THROWS_WITH(solve(knapsack({4, 5}, 47), Method::brimkov, 1), mentions("side [3, 8]"));
  CHECK_THROWS_WITH(solve(problem, Method::brimkov, -1), mentions("must not be negative"));
  CHECK(solve(problem, Method::brimkov, Rational(1, 1000)).statistics.epsilon == Rational(1, 1000));
  // Nor does it help to read the bracket as a binomial coefficient.
  CHECK(!is_safe(Rational(1, 56 * binomial(56, 56 / 3) + 1), pow(Integer(2), 56) - 1));
}

TEST_CASE("step 1 finds the largest safe epsilon") {
  for (int small = 0; small <= 150; ++small) {
    const Integer most =
        small <= 100 ? small : pow(Integer(small), static_cast<std::uint64_t>(small - 100) / 3 + 2);
    const Rational epsilon = largest_safe_epsilon(most, never_stop);
    INFO(most << " gives " << epsilon);
    const Point starts = side_starts(epsilon, most, never_stop);
    CHECK(starts == naive_starts(epsilon, most));
    CHECK((epsilon > 0 && is_safe(epsilon, most)));
    for (const int percent : {101, 110, 150, 200, 400}) {
      const Rational larger = epsilon * Rational(percent, 100);
      CHECK((larger > 1 || !is_safe(larger, most)));
    }
    // No epsilon beats the sides {0}, [1, 2], [3, 6], [7, 14], ...
    CHECK(starts.size() >= (most + 1).bit_length());
  }
}

TEST_CASE("step 1 copes with a capacity of a thousand digits") {
  const Integer most = pow(Integer(10), 1000);
  const Rational epsilon = largest_safe_epsilon(most, never_stop);
  CHECK(epsilon * most > 1);
  CHECK(side_starts(epsilon, most, never_stop).size() == most.bit_length() + 1);
}

TEST_CASE("Lemma 3 holds from m = 3 on") {
  for (int m = 3; m <= 40; ++m) {
    const auto term = [m](int k) {
      return binomial(m, k) * pow(Integer(2), static_cast<std::uint64_t>(m - k));
    };
    Integer largest;
    for (int k = 1; k <= m; ++k) largest = std::max(largest, term(k));
    CHECK(term(m / 3) == largest);
  }
}

TEST_CASE("Theorem 3: the shell") {
  SECTION("has the known sizes") {
    CHECK(bound(millions(2), "theorem-1", {.epsilon = 0}) == 961);
    CHECK(bound(millions(4), "theorem-1", {.epsilon = 0}) == 923521);
    // The boxes that reach the hyperplane, and the origin's.
    CHECK(bound(millions(2), "theorem-3") == 61 + 1);
    CHECK(bound(millions(3), "theorem-3") == 2782 + 1);
    CHECK(bound(millions(4), "theorem-3") == 112076 + 1);
  }
  SECTION("keeps the origin and zero coordinates, and fixes an item that does not fit") {
    CHECK(solve(knapsack({3, 50, 7}, 20), Method::brimkov).vertices ==
          std::vector<Point>{{0, 0, 0}, {0, 0, 2}, {2, 0, 2}, {6, 0, 0}});
  }
  rc::prop("is what the algorithm visits", [] {
    const Problem problem = *test::small_knapsack();
    RC_ASSERT(bound(problem, "corollary-3") == solve(problem, Method::brimkov).statistics.boxes);
  });
}

TEST_CASE("no problem has more vertices than a bound that applies") {
  rc::prop("among small and large knapsacks", [] {
    const Problem problem = *rc::gen::oneOf(test::small_knapsack(6), test::large_knapsack(3, 12));
    const std::size_t count = solve(problem, Method::adaptive).vertices.size();
    for (const VertexBound& entry : bounds(problem))
      RC_ASSERT(entry.value.value_or(count) >= count);
  });
  for (int first = 1; first <= 9; ++first) {
    for (int second = first; second <= 9; ++second) {
      for (int capacity = 0; capacity <= 80; capacity += 1 + capacity / 12) {
        const Problem problem = knapsack({first, second}, capacity);
        const std::size_t count = test::brute_force_vertices(problem).size();
        CHECK(std::ranges::all_of(bounds(problem), [&](const VertexBound& entry) {
          return entry.value.value_or(count) >= count;
        }));
      }
    }
  }
}

TEST_CASE("the formulas have their values, and their conditions") {
  const Problem example = knapsack({4, 5}, 47);
  CHECK(bound(example, "bound-1") == 5 * 5);
  CHECK(bound(example, "bound-2", {.epsilon = Rational(1, 2)}) == 4 * 3);
  CHECK(bound(example, "shevchenko") == 1 + 3 + 3);
  CHECK(!bound(example, "corollary-4"));
  CHECK(!bound(knapsack({4, 5}, 19), "shevchenko"));
  CHECK(bound(knapsack({4, 5}, 19), "corollary-4") == 6 * 6 - 4 * 4 + 1);
  CHECK(!bound(knapsack({30, 50}, 7), "bound-1"));
  // Too many boxes to count one by one: 21 sides an item, of which 16 end below 1/30 of its range.
  CHECK(bound(knapsack(Point(30, 1), 1000000), "theorem-3") ==
        pow(Integer(21), 30) - pow(Integer(16), 30) + 1);
  CHECK_THROWS_AS(bounds(example, {.time_limit = std::chrono::seconds(0)}), LimitReached);
}
