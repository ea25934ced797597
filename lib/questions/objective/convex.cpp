// A convex function is greatest at a vertex of the hull (the paper's Corollary 5).
#include "questions/objective/convex.hpp"

#include <algorithm>
#include <utility>

#include "foundation/proof/text.hpp"
#include "questions/linear/optimize.hpp"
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

Optimum optimize_over_hull(Run& run, const Expression& objective, Goal goal,
                           const std::function<ProvedHull()>& prove,
                           const LastSection& last_section) {
  const ObjectiveSection terms =
      objective_section(Syntax::of(objective), run.problem(), goal, [&run] { run.poll(); });
  const ProvedHull proved = prove();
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

const char* claim_of(Goal goal) { return goal == Goal::maximum ? "maximum" : "minimum"; }

// Branch and bound proves nothing where the best points are unbounded. The generators do.
Optimum optimize_affine(const Problem& problem, const LinearObjective& objective, Goal goal,
                        const Options& options) {
  const auto by_generators = [&](Run& run) {
    run.set_claim(claim_of(goal));
    const auto prove = [&] { return prove_hull_of_rows(run, IfUnbounded::describe); };
    return optimize_over_hull(run, expression_of(objective), goal, prove, nullptr);
  };
  return optimize_linear(problem, objective, goal == Goal::maximum ? 1 : -1, options,
                         all_strategies(), by_generators);
}

}  // namespace

Expression expression_of(const LinearObjective& linear) {
  std::string text = "(" + linear.constant.to_string() + ")";
  for (std::size_t i = 0; i < linear.coefficients.size(); ++i) {
    text += " + (" + linear.coefficients[i].to_string() + ")*x" + std::to_string(i + 1);
  }
  return Expression(text);
}

Optimum optimize_expression(const Problem& problem, const Expression& objective, Goal goal,
                            const Options& options, const LastSection& last_section) {
  Run run(problem, options, claim_of(goal));
  return optimize_over_hull(
      run, objective, goal, [&] { return prove_hull(run); }, last_section);
}

}  // namespace detail

Optimum maximize(const Problem& problem, const LinearObjective& objective, const Options& options) {
  return detail::optimize_affine(problem, objective, detail::Goal::maximum, options);
}

Optimum minimize(const Problem& problem, const LinearObjective& objective, const Options& options) {
  return detail::optimize_affine(problem, objective, detail::Goal::minimum, options);
}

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
