// Convex optimisation with room for one more section in the certificate.
#pragma once

#include <functional>

#include "knaphull/objective.hpp"
#include "questions/vertices/prove_hull.hpp"

namespace knaphull::detail {

enum class Goal { maximum, minimum };

inline int sign_of(Goal goal) { return goal == Goal::maximum ? 1 : -1; }
inline const char* claim_of(Goal goal) { return goal == Goal::maximum ? "maximum" : "minimum"; }

/// Writes the last section of a certificate, as cross_check() does.
using LastSection = std::function<void(Run&, const ProvedHull&)>;

Expression expression_of(const LinearObjective& linear);

/// What maximize() and minimize() do for an expression. `last_section` may be empty.
Optimum optimize_expression(const Problem& problem, const Expression& objective, Goal goal,
                            const Options& options, const LastSection& last_section);

}  // namespace knaphull::detail
