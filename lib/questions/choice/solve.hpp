// Chooses the library's function for a question, the same way for the command line and for Python.
#pragma once

#include <variant>

#include "knaphull/facets.hpp"
#include "knaphull/generators.hpp"
#include "knaphull/objective.hpp"
#include "questions/objective/convex.hpp"

namespace knaphull::detail {

using Objective = std::variant<LinearObjective, Expression>;

inline std::optional<LinearObjective> as_linear(const Objective& objective, std::size_t variables) {
  if (const auto* linear = std::get_if<LinearObjective>(&objective)) return *linear;
  return std::get<Expression>(objective).linear(variables);
}

/// Each of these throws InputError if it needs CGAL and the build has none.
Hull solve_vertices(const Problem& problem, const Options& options, bool cross_check);
Facets solve_facets(const Problem& problem, const Options& options, bool cross_check);
/// The whole hull, with the certificate of vertices() if it is bounded, as the cross-check needs.
Generators solve_hull(const Problem& problem, const Options& options, bool cross_check);
/// An affine objective goes to branch and bound, unless the method or the cross-check asks for the
/// vertices.
Optimum solve_optimum(const Problem& problem, const Objective& objective, Goal goal,
                      const Options& options, bool cross_check);

}  // namespace knaphull::detail
