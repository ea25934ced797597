#include "questions/choice/solve.hpp"

#include <optional>
#include <string>
#include <utility>

#include "knaphull/errors.hpp"
#include "questions/cgal/cross_check.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull::detail {

namespace {

#ifdef KNAPHULL_WITH_CGAL
constexpr bool has_cgal = true;
#else
constexpr bool has_cgal = false;
#endif

[[maybe_unused, noreturn]] void refuse_without_cgal() {
  throw InputError(
      "the cross-check needs CGAL, and this build has none; install CGAL "
      "(libcgal-dev on Debian) and build again");
}

Expression as_expression(const Objective& objective) {
  if (const auto* expression = std::get_if<Expression>(&objective)) return *expression;
  return expression_of(std::get<LinearObjective>(objective));
}

LastSection cross_check_section() {
  if constexpr (has_cgal) {
    return detail::cross_check;
  } else {
    refuse_without_cgal();
  }
}

}  // namespace

Hull solve_vertices(const Problem& problem, const Options& options, bool cross_check) {
  if (!cross_check) return vertices(problem, options);
  if constexpr (has_cgal) {
    return cross_checked_vertices(problem, options);
  } else {
    refuse_without_cgal();
  }
}

Facets solve_facets(const Problem& problem, const Options& options, bool cross_check) {
  if (!cross_check) return facets(problem, options);
  if constexpr (has_cgal) {
    return cross_checked_facets(problem, options);
  } else {
    refuse_without_cgal();
  }
}

Generators solve_hull(const Problem& problem, const Options& options, bool cross_check) {
  if (!cross_check) return vertices_or_generators(problem, options);
  Hull hull = solve_vertices(problem, options, true);
  return {std::move(hull.vertices), {}, {}, hull.verified, std::move(hull.statistics)};
}

Optimum solve_optimum(const Problem& problem, const Objective& objective, Goal goal,
                      const Options& options, bool cross_check) {
  if (options.method == Method::adaptive && !cross_check) {
    if (const auto linear = as_linear(objective, problem.lower.size())) {
      if (!options.checkpoint.empty()) {
        throw InputError(
            "a linear objective is solved by branch and bound, which has no checkpoint");
      }
      return goal == Goal::maximum ? maximize(problem, *linear, options)
                                   : minimize(problem, *linear, options);
    }
  }
  return optimize_expression(problem, as_expression(objective), goal, options,
                             cross_check ? cross_check_section() : nullptr);
}

}  // namespace knaphull::detail
