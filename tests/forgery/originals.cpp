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

std::string convex_expression(Dice& dice, std::size_t variables) {
  static constexpr std::array shapes{"(@)^2 + (@)^2",      "abs(@) - x1/3", "max(@, @, 0)^3",
                                     "x1^2 - 2*min(@, @)", "(@)^4/7",       "abs(@) + max(@, @)"};
  std::string text;
  for (const char c : std::string(shapes[dice.between(0, shapes.size() - 1)])) {
    if (c != '@') {
      text += c;
      continue;
    }
    text += std::to_string(dice.between(-9, 9));
    for (std::size_t i = 1; i <= variables; ++i) {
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

}  // namespace

std::vector<std::string> original_certificates(std::size_t count, std::uint64_t seed) {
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
  return certificates;
}

}  // namespace knaphull::test
