// Exact linear programming over the rows of a problem.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "model/rows.hpp"

namespace knaphull::detail {

struct LpResult {
  enum class Status { optimal, infeasible, unbounded };
  Status status = Status::optimal;
  /// Positive. Optimal: the common denominator of `point` and of `multipliers`.
  Integer denominator = 1;
  /// Optimal: a best point, times `denominator`. Unbounded: an improving ray.
  Point point;
  /// One for each form. Optimal: with `k_i = denominator * objective_i - sum of multiplier_r A_ri`
  /// on the variables, interval arithmetic on the rows gives the optimum. Infeasible: they make an
  /// `empty` step.
  Point multipliers;
};

/// Keeps its basis between calls, so a nearby problem is solved in few pivots.
class Simplex {
 public:
  /// Starts with the domains as ranges. `poll` is called between pivots and may throw.
  Simplex(const Rows& rows, std::function<void()> poll);

  void set_range(std::size_t row, std::optional<Integer> low, std::optional<Integer> high);
  void set_box(const Box& box);
  /// Maximises `objective . x` over the real points whose rows lie in their ranges.
  LpResult maximize(std::span<const Integer> objective);
};

}  // namespace knaphull::detail
