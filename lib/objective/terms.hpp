// The `objective` section of a certificate.
#pragma once

#include <functional>
#include <string>

#include "objective/convex.hpp"
#include "objective/syntax.hpp"

namespace knaphull::detail {

/// The terms of the objective, with their heading. Applies the verifier's composition rules, and
/// throws InputError, naming the part at fault, if they do not give the curvature that `goal`
/// needs.
std::string objective_section(const Syntax& syntax, const Problem& problem, Goal goal,
                              const std::function<void()>& poll);

}  // namespace knaphull::detail
