// What must hold of knaphull::vertices on every problem. Each call also verifies its certificate.
#include "support/catch.hpp"

#include <rapidcheck/catch.h>

#include <algorithm>
#include <chrono>
#include <sstream>

#include "knaphull/errors.hpp"
#include "knaphull/hull.hpp"
#include "properties/families.hpp"
#include "reference/reference.hpp"
#include "support/brute_force.hpp"

namespace knaphull::test {
namespace {

using Points = std::vector<Point>;

Points solve(const Problem& problem, Options options = {.threads = 1}) {
  // A hang becomes a failure that shows its problem.
  options.time_limit = std::chrono::minutes(2);
  Hull hull = vertices(problem, options);
  RC_ASSERT(hull.verified);
  return std::move(hull.vertices);
}

std::string certificate_of(const Problem& problem, unsigned threads) {
  std::ostringstream text;
  solve(problem, {.certificate = &text, .threads = threads});
  return text.str();
}

rc::Gen<Problem> any_problem() {
  return rc::gen::oneOf(any_of(small_families()), any_of(large_families()));
}

// Further choices, which stay the same while the problem shrinks.
Dice more_dice() { return Dice(rc::Random(*rc::gen::noShrink(rc::gen::arbitrary<unsigned>()))); }

std::size_t any_index(Dice& dice, std::size_t size) {
  return static_cast<std::size_t>(dice.between(0, static_cast<int>(size) - 1));
}

Points sorted(Points points) {
  std::sort(points.begin(), points.end());
  return points;
}

// A problem and its vertices, changed together by maps that keep the lattice.
struct Solved {
  Problem problem;
  Points corners;

  void swap_variables(std::size_t i, std::size_t j) {
    std::swap(problem.lower[i], problem.lower[j]);
    std::swap(problem.upper[i], problem.upper[j]);
    for (Constraint& row : problem.constraints) std::swap(row.coefficients[i], row.coefficients[j]);
    for (Point& x : corners) std::swap(x[i], x[j]);
  }

  void shift(std::size_t i, const Integer& offset) {
    if (problem.lower[i]) *problem.lower[i] += offset;
    if (problem.upper[i]) *problem.upper[i] += offset;
    for (Constraint& row : problem.constraints) row.rhs += row.coefficients[i] * offset;
    for (Point& x : corners) x[i] += offset;
  }

  // Adds `factor * x[j]` to `x[i]`, which becomes free: its bounds turn into constraints.
  void shear(std::size_t i, std::size_t j, const Integer& factor) {
    Point axis(problem.lower.size());
    axis[i] = 1;
    if (const auto bound = std::exchange(problem.lower[i], std::nullopt)) {
      problem.constraints.push_back({axis, Relation::at_least, *bound});
    }
    if (const auto bound = std::exchange(problem.upper[i], std::nullopt)) {
      problem.constraints.push_back({axis, Relation::at_most, *bound});
    }
    for (Constraint& row : problem.constraints) row.coefficients[j] -= factor * row.coefficients[i];
    for (Point& x : corners) x[i] += factor * x[j];
  }
};

// Multiplies each row by k, and loosens it by less than k, which admits no new integer point.
Problem scaled(Problem problem, Dice& dice, int digits) {
  for (Constraint& row : problem.constraints) {
    const Integer k = dice.with_digits(digits);
    const Integer remainder = dice.one_in(3) ? k - 1 : dice.up_to(k - 1);
    for (Integer& coefficient : row.coefficients) coefficient *= k;
    row.rhs *= k;
    if (row.relation == Relation::at_most) row.rhs += remainder;
    if (row.relation == Relation::at_least) row.rhs -= remainder;
  }
  return problem;
}

// The vertices that use only the given items are those of the knapsack of these items alone.
void check_face(const Problem& problem, const Points& found, const std::vector<bool>& in_face) {
  const auto restricted = [&](const Point& x) {
    Point part;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (in_face[i]) part.push_back(x[i]);
    }
    return part;
  };
  const auto items_used = [](const Point& x) { return std::ssize(x) - std::ranges::count(x, 0); };
  Points on_face;
  for (const Point& x : found) {
    if (Point part = restricted(x); items_used(part) == items_used(x)) on_face.push_back(part);
  }
  const Constraint& row = problem.constraints.front();
  RC_ASSERT(on_face == brute_force_vertices(knapsack(restricted(row.coefficients), row.rhs)));
}

TEST_CASE("vertices agree with brute force", "[property][brute-force]") {
  for (const Family& kind : small_families()) {
    rc::prop(kind.name, [&] {
      const Problem problem = *kind.problems;
      RC_ASSERT(solve(problem) == brute_force_vertices(problem));
    });
  }
}

TEST_CASE("vertices agree with the reference solver", "[property][reference]") {
  for (const Family& kind : large_families()) {
    rc::prop(kind.name, [&] {
      const Problem problem = *kind.problems;
      RC_ASSERT(solve(problem) == reference_vertices(problem));
    });
  }
}

TEST_CASE("the reference solver agrees with brute force", "[property][reference]") {
  rc::prop("on small problems", [] {
    const Problem problem = *any_of(small_families());
    RC_ASSERT(reference_vertices(problem) == brute_force_vertices(problem));
  });
}

TEST_CASE("many items with a small capacity", "[property][many-items]") {
  rc::prop("the whole hull agrees with brute force", [] {
    const Problem problem = *many_items(10, 14);
    RC_ASSERT(solve(problem) == brute_force_vertices(problem));
  });
  rc::prop("faces of the hull agree with brute force", [] {
    const Problem problem = *many_items(40, 30);
    Dice dice = more_dice();
    const Points found = solve(problem);
    for (int face = 0; face < 4; ++face) {
      // The items of one listed point, so that the face is rich, and two others.
      std::vector<bool> in_face;
      for (const Integer& x : found[any_index(dice, found.size())]) in_face.push_back(x != 0);
      for (int other = 0; other < 2; ++other) in_face[any_index(dice, in_face.size())] = true;
      check_face(problem, found, in_face);
    }
  });
}

TEST_CASE("the hull does not depend on how the problem is written", "[property][invariance]") {
  rc::prop("variables and constraints in another order", [] {
    const Problem problem = *any_problem();
    Dice dice = more_dice();
    Solved other{problem, solve(problem)};
    for (std::size_t i = 1; i < problem.lower.size(); ++i) {
      other.swap_variables(i, any_index(dice, i + 1));
    }
    std::ranges::reverse(other.problem.constraints);
    RC_ASSERT(solve(other.problem) == sorted(other.corners));
  });
  rc::prop("(k a, k b + r) with a k of 40 or 400 digits", [] {
    const Problem problem = *any_problem();
    Dice dice = more_dice();
    const Points expected = solve(problem);
    for (const int digits : {40, 400}) {
      const Problem other = scaled(problem, dice, digits);
      // Loosening can turn an empty relaxation into an unbounded strip.
      RC_PRE(is_bounded(other));
      RC_LOG() << to_json(other) << '\n';
      RC_ASSERT(solve(other) == expected);
    }
  });
  rc::prop("a small problem, sheared and moved far away", [] {
    const Problem problem = *any_of(small_families());
    Dice dice = more_dice();
    const auto far = [&] {
      const Integer distance = dice.with_digits(dice.between(1, dice.one_in(8) ? 320 : 40));
      return dice.one_in(2) ? distance : -distance;
    };
    Solved other{problem, brute_force_vertices(problem)};
    const std::size_t variables = problem.lower.size();
    for (int shears = dice.between(0, 3); shears > 0; --shears) {
      const std::size_t i = any_index(dice, variables);
      const std::size_t j = any_index(dice, variables);
      if (i != j) other.shear(i, j, far());
    }
    for (std::size_t i = 0; i < variables; ++i) other.shift(i, far());
    RC_LOG() << to_json(other.problem) << '\n';
    RC_ASSERT(solve(other.problem) == sorted(other.corners));
  });
}

TEST_CASE("the result does not depend on how it is computed", "[property][options]") {
  rc::prop("exact and filtered arithmetic agree", [] {
    const Problem problem = *any_problem();
    RC_ASSERT(solve(problem, {.arithmetic = Arithmetic::exact, .threads = 1}) == solve(problem));
  });
  rc::prop("certificates are identical for any number of threads", [] {
    // These knapsacks are large enough to be cut into several units of work.
    const Problem problem =
        *rc::gen::oneOf(any_problem(), large_knapsack(5, 11), many_items(30, 30));
    const auto threads = *rc::gen::element(0U, 2U, 3U, 8U);
    const bool identical = certificate_of(problem, threads) == certificate_of(problem, 1);
    RC_ASSERT(identical);
  });
}

TEST_CASE("an unbounded relaxation is refused", "[property][unbounded]") {
  rc::prop("after bounds and constraints are taken away", [] {
    Problem problem = *small_polytope();
    // With no integer point, the empty hull would be a right answer too.
    RC_PRE(!lattice_points(problem).empty());
    Dice dice = more_dice();
    while (is_bounded(problem)) {
      auto& bounds = dice.one_in(2) ? problem.lower : problem.upper;
      bounds[any_index(dice, bounds.size())].reset();
      if (!problem.constraints.empty() && dice.one_in(2)) problem.constraints.pop_back();
    }
    RC_LOG() << to_json(problem) << '\n';
    RC_ASSERT_THROWS_AS(solve(problem), InputError);
  });
}

}  // namespace
}  // namespace knaphull::test
