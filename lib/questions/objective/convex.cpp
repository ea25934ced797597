// A convex function is greatest at a vertex of the hull (the paper's Corollary 5).
#include "questions/objective/convex.hpp"

#include <algorithm>
#include <utility>

#include "foundation/proof/text.hpp"
#include "questions/objective/terms.hpp"

namespace knaphull {
namespace detail {
namespace {

Optimum best_vertex(const Hull& hull, const ObjectiveFunction& objective, Goal goal) {
  Optimum best;
  best.statistics = hull.statistics;
  for (const Point& vertex : hull.vertices) {
    Rational value = objective(vertex);
    if (!best.feasible || (goal == Goal::maximum ? value > best.value : value < best.value)) {
      best.feasible = true;
      best.value = std::move(value);
      best.point = vertex;
    }
  }
  return best;
}

Optimum optimize_function(const Problem& problem, const ObjectiveFunction& objective, Goal goal,
                          const Options& options) {
  if (!objective) throw InputError("objective: the function is empty");
  const Hull hull = vertices(problem, options);
  Optimum best = best_vertex(hull, objective, goal);
  best.verified = hull.verified;
  best.convexity_assumed = true;
  return best;
}

std::size_t coordinate_bits(const std::vector<Point>& points) {
  std::size_t bits = 0;
  for (const Point& point : points) {
    for (const Integer& coordinate : point) bits = std::max(bits, coordinate.bit_length());
  }
  return bits;
}

std::string optimum_line(const Optimum& optimum) {
  if (!optimum.feasible) return "infeasible\n";
  std::string line = "optimum";
  append_vector(line, optimum.point);
  return line + '\n';
}

}  // namespace

Optimum optimize_expression(const Problem& problem, const Expression& objective, Goal goal,
                            const Options& options, const LastSection& last_section) {
  Run run(problem, options, goal == Goal::maximum ? "maximum" : "minimum");
  const ObjectiveSection terms =
      objective_section(Syntax::of(objective), problem, goal, [&run] { run.poll(); });
  const ProvedHull proved = prove_hull(run);
  terms.size.require_within_limit(coordinate_bits(proved.hull.vertices));
  // These values come from the text as written, and the verifier's from the regrouped terms.
  const auto value = [&](const Point& vertex) {
    run.poll();
    return objective.value(vertex);
  };
  Optimum best = best_vertex(proved.hull, value, goal);
  run.write(terms.lines);
  run.write(optimum_line(best));
  if (last_section) last_section(run, proved);
  best.verified = run.finish(optimum_text(best));
  return best;
}

}  // namespace detail

Optimum maximize(const Problem& problem, const Expression& objective, const Options& options) {
  return optimize_expression(problem, objective, detail::Goal::maximum, options, nullptr);
}

Optimum minimize(const Problem& problem, const Expression& objective, const Options& options) {
  return optimize_expression(problem, objective, detail::Goal::minimum, options, nullptr);
}

Optimum maximize(const Problem& problem, const ObjectiveFunction& objective,
                 const Options& options) {
  return detail::optimize_function(problem, objective, detail::Goal::maximum, options);
}

Optimum minimize(const Problem& problem, const ObjectiveFunction& objective,
                 const Options& options) {
  return detail::optimize_function(problem, objective, detail::Goal::minimum, options);
}

}  // namespace knaphull
