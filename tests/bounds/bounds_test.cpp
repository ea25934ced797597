// Shadows and convex optima, by each of their routes, against brute force and PPL.
#include <algorithm>
#include <chrono>
#include <string>

#include "knaphull/errors.hpp"
#include "knaphull/generators.hpp"
#include "objective/random_objective.hpp"
#include "questions/objective/routes.hpp"
#include "questions/shadow/prove_shadow.hpp"
#include "reference/judge.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/polytope.hpp"

// After Catch2, which it looks for.
#include <rapidcheck/catch.h>

namespace knaphull::test {
namespace {

using detail::ConvexRoute;
using detail::ShadowRoute;

Dice any_dice() {
  return Dice(*rc::Gen<rc::Random>(
      [](const rc::Random& random, int) { return rc::shrinkable::just(random); }));
}

// The limit turns a search that never ends into a failure that names its problem.
Options any_options(Dice& dice) {
  return {.arithmetic = dice.one_in(4) ? Arithmetic::exact : Arithmetic::filtered,
          .threads = 1,
          .time_limit = std::chrono::seconds(120)};
}

/// Few values and weights, so that there are many ties.
Problem tied_items(Dice& dice) {
  Problem problem;
  for (int i = dice.between(2, 6); i > 0; --i) {
    problem.lower.emplace_back(dice.between(-1, 0));
    problem.upper.emplace_back(dice.between(0, 2));
  }
  for (int rows = dice.one_in(4) ? 2 : 1; rows > 0; --rows) {
    Constraint& row = problem.constraints.emplace_back();
    while (row.coefficients.size() < problem.lower.size())
      row.coefficients.emplace_back(dice.between(-1, 4));
    row.relation = static_cast<Relation>(dice.between(0, 2));
    row.rhs = dice.between(0, 7);
  }
  return problem;
}

Problem any_small_problem(Dice& dice) {
  return dice.one_in(2) ? tied_items(dice) : *small_polytope(4);
}

Projection any_projection(Dice& dice, std::size_t variables) {
  Projection projection{{},
                        dice.one_in(2) ? Pareto::none : static_cast<Pareto>(dice.between(1, 2))};
  for (int forms = dice.between(1, 4); forms > 0; --forms) {
    Point& form = projection.forms.emplace_back();
    while (form.size() < variables) form.emplace_back(dice.one_in(3) ? 0 : dice.between(-4, 4));
  }
  return projection;
}

Vector image_of(const Projection& projection, const Point& point) {
  Vector image;
  for (const Point& form : projection.forms) image.push_back(dot(to_gmp(form), to_gmp(point)));
  return image;
}

void check_shadow(const Problem& problem, const Generators& hull, Dice& dice) {
  const Projection projection = any_projection(dice, problem.lower.size());
  const auto route = dice.one_in(4) ? ShadowRoute::listing : ShadowRoute::bounds;
  const auto claim = dice.one_in(2) ? detail::ShadowClaim::either : detail::ShadowClaim::facets;
  RC_LOG(rc::toString(projection.forms) + " pareto " +
         std::to_string(static_cast<int>(projection.pareto)));
  const Shadow found = prove_shadow(problem, projection, claim, any_options(dice), route);
  RC_ASSERT(found.verified);
  RC_ASSERT(found.vertices.empty() == hull.vertices.empty());
  RC_CLASSIFY(found.vertices.empty(), "empty");
  RC_CLASSIFY(!found.equations.empty(), "flat");
  RC_CLASSIFY(!found.rays.empty(), "rays");
  RC_CLASSIFY(!found.lines.empty(), "lines");
  if (hull.vertices.empty()) return;

  const std::size_t k = projection.forms.size();
  Polytope expected(k);
  const auto add_direction = [&](const Vector& direction, int sign) {
    Vector scaled = direction;
    for (mpz_class& entry : scaled) entry *= sign;
    if (scaled != Vector(k)) expected.add_direction(scaled);
  };
  for (const Point& point : hull.vertices) expected.add(image_of(projection, point));
  for (const Point& ray : hull.rays) add_direction(image_of(projection, ray), 1);
  for (const Point& line : hull.lines) {
    for (const int sign : {1, -1}) add_direction(image_of(projection, line), sign);
  }
  for (std::size_t j = 0; j < k && projection.pareto != Pareto::none; ++j) {
    Vector unit(k);
    unit[j] = 1;
    add_direction(unit, projection.pareto == Pareto::max ? -1 : 1);
  }

  const std::array counts{found.vertices.size(), found.rays.size(), found.lines.size()};
  RC_ASSERT(counts == expected.generator_counts());
  const std::vector<std::optional<Integer>> no_bounds(k);
  Problem spanned{no_bounds, no_bounds, {}, {}, Polyhedron{{}, found.rays, found.lines}};
  for (std::size_t v = 0; v < found.vertices.size(); ++v) {
    RC_ASSERT(is_feasible(problem, found.witnesses[v]));
    RC_ASSERT(image_of(projection, found.witnesses[v]) == to_gmp(found.vertices[v]));
    spanned.polyhedron->points.emplace_back(found.vertices[v].begin(), found.vertices[v].end());
  }
  RC_ASSERT(expected.equals(halfspaces(spanned)));
  Problem described{no_bounds, no_bounds, found.equations};
  described.constraints.insert(described.constraints.end(), found.inequalities.begin(),
                               found.inequalities.end());
  RC_ASSERT(expected.equals(halfspaces(described)));
  RC_ASSERT(found.inequalities.size() == expected.description().facets.size());
}

/// A sum with a convex function of each variable.
Formula any_convex_sum(Dice& dice, std::size_t variables) {
  Formula total{"0", [](const Point&) { return Rational(0); }};
  for (std::size_t i = 0; i < variables; ++i) {
    const Formula own = dice.one_in(2)
                            ? FormulaMaker(dice, 1).convex(dice.between(0, 1))
                            : Formula{"x1^2", [](const Point& x) { return Rational(x[0] * x[0]); }};
    std::string text = own.text;
    for (std::size_t at = 0; (at = text.find('x', at)) != std::string::npos; ++at) {
      if (text[at + 1] == '1') text[at + 1] = static_cast<char>('1' + i);
    }
    total = {total.text + " + " + text,
             [sum = total.value, f = own.value, i](const Point& x) { return sum(x) + f({x[i]}); }};
  }
  return total;
}

Formula any_convex(Dice& dice, std::size_t variables) {
  if (dice.one_in(3)) return any_convex_sum(dice, variables);
  FormulaMaker maker(dice, variables);
  return dice.one_in(4) ? maker.semidefinite() : maker.convex(dice.between(0, 3));
}

/// Maximises the formula, or minimises its negative. The value is that of the formula.
Optimum by_any_route(const Problem& problem, const Formula& f, Dice& dice) {
  const bool is_maximum = dice.one_in(2);
  const auto route = static_cast<ConvexRoute>(dice.between(0, 4));
  RC_LOG(f.text + " by route " + std::to_string(static_cast<int>(route)));
  Optimum found = optimize_by_turns(problem, Expression(is_maximum ? f.text : "-(" + f.text + ")"),
                                    is_maximum ? detail::Goal::maximum : detail::Goal::minimum,
                                    any_options(dice), route);
  RC_ASSERT(found.verified);
  if (!is_maximum) found.value = -found.value;
  return found;
}

/// The first of the best.
std::optional<Point> best_of(const std::vector<Point>& points, const Formula& f) {
  const auto best = std::ranges::max_element(points, {}, f.value);
  return best == points.end() ? std::nullopt : std::optional(*best);
}

// With numbers this small, a convex function that rises without end has done so by then.
bool rises_along(const Formula& f, const Point& start, const Point& direction, int sign) {
  const auto value_after = [&](int steps) {
    Point x = start;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += direction[i] * steps * sign;
    return f.value(x);
  };
  return value_after(1'000'000'001) > value_after(1'000'000'000);
}

}  // namespace

TEST_CASE("shadows agree with brute force", "[shadows]") {
  rc::prop("on small problems", [] {
    Dice dice = any_dice();
    const Problem problem = any_small_problem(dice);
    RC_LOG(to_json(problem));
    check_shadow(problem, {lattice_points(problem), {}, {}, false, {}}, dice);
  });
}

TEST_CASE("shadows agree with PPL and isl", "[shadows-unbounded]") {
  rc::prop("on any polyhedron", [] {
    Dice dice = any_dice();
    const Problem problem = *any_polyhedron();
    const Generators hull = generators(problem, {.threads = 1});
    RC_ASSERT(are_generators_of(problem, hull));
    check_shadow(problem, hull, dice);
  });
}

TEST_CASE("convex optima agree with brute force, ties included", "[convex]") {
  rc::prop("on small problems", [] {
    Dice dice = any_dice();
    const Problem problem = any_small_problem(dice);
    RC_LOG(to_json(problem));
    const Formula f = any_convex(dice, problem.lower.size());
    const Optimum found = by_any_route(problem, f, dice);
    const std::optional<Point> expected = best_of(lattice_points(problem), f);
    RC_ASSERT(found.feasible == expected.has_value());
    if (!expected) return;
    RC_ASSERT(found.point == *expected);
    RC_ASSERT(found.value == f.value(*expected));
  });
}

TEST_CASE("an objective with a term that is 0 throughout is answered", "[convex]") {
  const Problem segment{{-1, -1}, {0, 2}, {}};
  CHECK(maximize(segment, Expression("abs(-max(3*x1 - 2, 0))^2 + x2^2")).value == 4);
  CHECK(maximize({{0, -1}, {0, 2}, {}}, Expression("abs(x1^3 + x2 - 1)")).value == 2);
}

TEST_CASE("a convex objective on any polyhedron", "[convex-unbounded]") {
  rc::prop("has its optimum, or is refused as unbounded", [] {
    Dice dice = any_dice();
    const Problem problem = *any_polyhedron(3);
    const Generators hull = generators(problem, {.threads = 1});
    RC_ASSERT(are_generators_of(problem, hull));
    // Most objectives rise along some ray, and those that are cut off at 0 do so less often.
    const Formula base = FormulaMaker(dice, problem.lower.size()).any(0);
    const Formula clipped{"max(" + base.text + ", 0)^2", [&](const Point& x) {
                            const Rational y = std::max<Rational>(base.value(x), 0);
                            return y * y;
                          }};
    const Formula f = dice.one_in(4) ? any_convex(dice, problem.lower.size()) : clipped;
    bool rises = false;
    for (const Point& ray : hull.rays) rises = rises || rises_along(f, hull.vertices[0], ray, 1);
    for (const Point& line : hull.lines) {
      for (const int sign : {1, -1}) rises = rises || rises_along(f, hull.vertices[0], line, sign);
    }
    RC_CLASSIFY(!rises && !(hull.rays.empty() && hull.lines.empty()),
                "finite on an unbounded hull");
    if (rises) {
      RC_ASSERT_THROWS_AS(by_any_route(problem, f, dice), InputError);
      return;
    }
    const Optimum found = by_any_route(problem, f, dice);
    const std::optional<Point> expected = best_of(hull.vertices, f);
    RC_ASSERT(found.feasible == expected.has_value());
    if (!expected) return;
    RC_ASSERT(is_feasible(problem, found.point));
    RC_ASSERT(found.value == f.value(*expected));
    const auto is_rising = [](const Point& ray) { return ray > Point(ray.size()); };
    if (hull.lines.empty() && std::ranges::all_of(hull.rays, is_rising))
      RC_ASSERT(found.point == *expected);
  });
}

}  // namespace knaphull::test
