#include "originals.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>

#include "knaphull/errors.hpp"
#include "knaphull/facets.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/hull.hpp"
#include "knaphull/objective.hpp"
#include "knaphull/optimize.hpp"
#include "questions/objective/routes.hpp"
#include "questions/shadow/prove_shadow.hpp"
#include "support/generators.hpp"

namespace knaphull::test {
namespace {

enum class Task {
  knapsack,
  polytope,
  brimkov,
  hayes_larman,
  profit,
  linear,
  convex,
  facets,
  generators,
  any_facets,
  any_linear,
  count
};

/// In a shape, `@` is an affine function, `#` one of a single variable, and `$` the last variable.
std::string convex_expression(Dice& dice, std::size_t variables) {
  static constexpr std::array shapes{"(@)^2 + (@)^2",
                                     "abs(@) - x1/3",
                                     "max(@, @, 0)^3",
                                     "x1^2 - 2*min(@, @)",
                                     "(@)^4/7",
                                     "abs(@) + max(@, @)",
                                     "(#)^2 + (#)^2/3 + @",
                                     "abs(#) + max(#, 0)^2 + (#)^4",
                                     "max(@, 0)^2 + abs(@)/2",
                                     "(abs(@) + (#)^2)^2 + 5",
                                     "max((#)^2, (@)/2, abs(@))",
                                     "max(#, 0) + max(@, -3)",
                                     "2*x1^2 - 2*x1*$ + 3*$^2 + @"};
  std::string text;
  for (const char c : std::string(shapes[dice.between(0, shapes.size() - 1)])) {
    if (c == '$') {
      text += "x" + std::to_string(variables);
      continue;
    }
    if (c != '@' && c != '#') {
      text += c;
      continue;
    }
    const std::size_t only = dice.between(1, static_cast<int>(variables));
    text += std::to_string(dice.between(-9, 9));
    for (std::size_t i = 1; i <= variables; ++i) {
      if (c == '#' && i != only) continue;
      text += " + (" + std::to_string(dice.between(-3, 3)) + ")*x" + std::to_string(i);
    }
  }
  return text;
}

void solve(Task task, const Problem& problem, Dice& dice, Options options) {
  const bool is_maximum = task == Task::profit || dice.one_in(2);
  if (task == Task::profit || task == Task::linear || task == Task::any_linear) {
    LinearObjective objective{{}, Rational(dice.between(-3, 3), dice.between(1, 2))};
    for (std::size_t i = 0; i < problem.lower.size(); ++i) {
      objective.coefficients.emplace_back(dice.between(task == Task::profit ? 1 : -9, 30));
    }
    is_maximum ? maximize(problem, objective, options) : minimize(problem, objective, options);
  } else if (task == Task::convex) {
    const std::string text = convex_expression(dice, problem.lower.size());
    is_maximum ? maximize(problem, Expression(text), options)
               : minimize(problem, Expression("-(" + text + ")"), options);
  } else if (task == Task::facets || task == Task::any_facets) {
    facets(problem, options);
  } else if (task == Task::generators) {
    generators(problem, options);
  } else {
    if (task == Task::brimkov) options.method = Method::brimkov;
    if (task == Task::hayes_larman) options.method = Method::hayes_larman;
    vertices(problem, options);
  }
}

void solve_convex(const Problem& problem, Dice& dice, const Options& options) {
  using enum detail::ConvexRoute;
  constexpr std::array routes{variables, cases, table, variables, listing};
  const bool is_maximum = dice.one_in(2);
  const std::string text = convex_expression(dice, problem.lower.size());
  optimize_by_turns(problem, Expression(is_maximum ? text : "-(" + text + ")"),
                    is_maximum ? detail::Goal::maximum : detail::Goal::minimum, options,
                    routes[dice.between(0, routes.size() - 1)]);
}

void solve_shadow(const Problem& problem, Dice& dice, const Options& options) {
  Projection projection{std::vector<Point>(dice.between(1, 3)),
                        static_cast<Pareto>(dice.between(0, 2))};
  for (Point& form : projection.forms) {
    while (form.size() < problem.lower.size()) form.emplace_back(dice.between(-2, 2));
  }
  const auto claim = dice.one_in(3) ? detail::ShadowClaim::facets : detail::ShadowClaim::either;
  prove_shadow(problem, projection, claim, options,
               dice.one_in(3) ? detail::ShadowRoute::listing : detail::ShadowRoute::bounds);
}

std::string certificate_of_bounds(rc::Random random) {
  Dice dice(random.split());
  const auto family = dice.one_in(2)   ? any_polyhedron(3)
                      : dice.one_in(3) ? small_knapsack(3)
                                       : small_polytope(3);
  const Problem problem = family(random.split(), rc::kNominalSize).value();
  std::ostringstream text;
  if (dice.one_in(3)) {
    solve_shadow(problem, dice, {.certificate = &text, .threads = 1});
    return text.str();
  }
  try {
    solve_convex(problem, dice, {.certificate = &text, .threads = 1});
  } catch (const InputError&) {
    return {};  // the objective is unbounded
  }
  return text.str();
}

}  // namespace

std::vector<std::string> original_certificates(std::size_t count, std::uint64_t seed,
                                               bool of_bounds) {
  std::vector<std::string> certificates;
  for (const auto& entry : std::filesystem::directory_iterator(KNAPHULL_EXAMPLES_DIR)) {
    if (entry.path().extension() != ".cert") continue;
    std::ifstream file(entry.path());
    certificates.emplace_back(std::istreambuf_iterator<char>(file),
                              std::istreambuf_iterator<char>());
  }
  std::ranges::sort(certificates);
  rc::Random random(seed);
  Dice dice(random.split());
  for (std::size_t i = 0; i < count; ++i) {
    if (of_bounds) {
      certificates.push_back(certificate_of_bounds(random.split()));
      continue;
    }
    const auto task = static_cast<Task>(i % static_cast<std::size_t>(Task::count));
    const bool is_general = task == Task::polytope || (task >= Task::linear && !dice.one_in(3));
    const auto family = task >= Task::generators ? any_polyhedron(3)
                        : is_general             ? small_polytope(3)
                                                 : small_knapsack(dice.between(2, 4));
    std::ostringstream text;
    try {
      solve(task, family(random.split(), rc::kNominalSize).value(), dice,
            {.certificate = &text, .threads = 1});
    } catch (const InputError&) {
      if (task != Task::any_linear) throw;
      continue;  // the objective is unbounded
    }
    certificates.push_back(text.str());
  }
  std::erase_if(certificates, [&](const std::string& text) {
    return text.starts_with("knaphull-certificate 3") != of_bounds;
  });
  return certificates;
}

}  // namespace knaphull::test
