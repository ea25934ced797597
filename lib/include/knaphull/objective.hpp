// Certified maxima of convex objectives, and minima of concave ones.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "knaphull/optimize.hpp"

namespace knaphull {

namespace detail {
struct Syntax;
}

/// A function of `x1..xn`, such as `x1^2 + abs(x1 - 2*x2)`. Immutable and cheap to copy.
class Expression {
 public:
  /// Reads constants, `+ - *`, division by a constant, `^` with a constant natural exponent, `abs`,
  /// `max`, `min` and brackets. Throws InputError with the column and the cause.
  explicit Expression(std::string_view text);
  /// The same where the variables also have `names`. `x1`, `x2`, ... stay positions.
  Expression(std::string_view text, const std::vector<std::string>& names);

  /// For the user, one line each: where the names suggest another variable than a position means.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  /// The exact value at `x`. Throws InputError if `x` lacks a variable that the expression names,
  /// or if the value would pass the size limit.
  [[nodiscard]] Rational value(const Point& x) const;
  /// The same function with `variables` coefficients, if it is affine. Throws InputError if the
  /// expression names a later variable.
  [[nodiscard]] std::optional<LinearObjective> linear(std::size_t variables) const;

 private:
  friend struct detail::Syntax;
  explicit Expression(std::shared_ptr<const detail::Syntax> syntax) : syntax_(std::move(syntax)) {}

  std::shared_ptr<const detail::Syntax> syntax_;
};

/// The greatest value of a convex expression, at the lexicographically first vertex that has it; or
/// at any best point, if the hull is unbounded towards earlier ones. The certificate proves the
/// convexity too. If that cannot be shown, throws InputError naming the part at fault, before any
/// search. Throws InputError with a direction if the objective is unbounded, and otherwise as
/// generators() does. LimitReached and Interrupted carry the best point and the bound so far.
Optimum maximize(const Problem& problem, const Expression& objective, const Options& options = {});
/// The least value of a concave expression; otherwise as maximize().
Optimum minimize(const Problem& problem, const Expression& objective, const Options& options = {});

/// Called once for each vertex, in order, on the calling thread. What it throws is passed on.
using ObjectiveFunction = std::function<Rational(const Point&)>;

/// The greatest value of `objective` on the vertices, which is the maximum if it is convex. Nothing
/// checks that: the certificate is that of vertices(), and the result has `convexity_assumed` set.
Optimum maximize(const Problem& problem, const ObjectiveFunction& objective,
                 const Options& options = {});
/// The least value on the vertices, the minimum of a concave function; otherwise as maximize().
Optimum minimize(const Problem& problem, const ObjectiveFunction& objective,
                 const Options& options = {});

}  // namespace knaphull
