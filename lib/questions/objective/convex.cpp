#include "questions/objective/convex.hpp"

#include <string>

#include "foundation/proof/text.hpp"
#include "questions/linear/optimize.hpp"
#include "questions/objective/best_vertex.hpp"
#include "questions/objective/routes.hpp"

namespace knaphull {
namespace detail {
namespace {

Optimum optimize_function(const Problem& problem, const ObjectiveFunction& objective, Goal goal,
                          const Options& options) {
  if (!objective) throw InputError("objective: the function is empty");
  const Hull hull = vertices(problem, options);
  Optimum best = best_vertex(hull, objective, goal);
  best.verified = hull.verified;
  best.convexity_assumed = true;
  return best;
}

Optimum optimize_over_hull(Run& run, const Expression& objective, Goal goal,
                           const std::function<ProvedHull()>& prove,
                           const LastSection& last_section) {
  const ObjectiveSection terms =
      objective_section(Syntax::of(objective), run.problem(), goal, [&run] { run.poll(); });
  const ProvedHull proved = prove();
  Optimum best = prove_best_vertex(run, proved.hull, objective, terms, goal);
  if (last_section) last_section(run, proved);
  best.verified = run.finish(optimum_text(best));
  return best;
}

// Branch and bound proves nothing where the best points are unbounded. The generators do.
Optimum optimize_affine(const Problem& problem, const LinearObjective& objective, Goal goal,
                        const Options& options) {
  const auto by_generators = [&](Run& run) {
    run.set_claim(claim_of(goal));
    const auto prove = [&] { return prove_hull_of_rows(run, IfUnbounded::describe); };
    return optimize_over_hull(run, expression_of(objective), goal, prove, nullptr);
  };
  return optimize_linear(problem, objective, sign_of(goal), options, all_strategies(),
                         by_generators);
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
  if (options.method == Method::adaptive && !last_section)
    return optimize_by_turns(problem, objective, goal, options);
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
