// Exact linear programming over the rows of a problem.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"
#include "geometry/lp/tableau.hpp"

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
  /// Optimal: the optimum, times `denominator`.
  Integer value;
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

  /// Adds a last row with the given range.
  void push_form(const Form& form, std::optional<Integer> low, std::optional<Integer> high);
  /// Removes the last row.
  void pop_form();
  /// The tableau entries visited so far, long ones several times: a measure of time that every
  /// machine agrees on.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  /// A line whose row is out of range: it must move in `direction`, by `distance / denominator`.
  struct Violation {
    std::size_t line;
    int direction;
    Integer distance;
  };

  [[nodiscard]] const std::optional<Integer>& end(std::size_t row, int direction) const {
    return direction > 0 ? high_[row] : low_[row];
  }
  [[nodiscard]] bool can_move(std::size_t column, int direction) const;
  [[nodiscard]] bool is_stalled() const;
  bool place_columns();
  void use_artificial_cost();
  void evaluate_lines();

  std::optional<std::size_t> run_dual();
  [[nodiscard]] std::optional<Violation> choose_violation() const;
  std::optional<std::size_t> choose_entering(const Violation& violation);

  std::optional<std::size_t> run_primal();
  [[nodiscard]] std::optional<std::size_t> choose_improving() const;
  bool advance(std::size_t column);

  [[nodiscard]] Point multipliers_of(const Form& line) const;
  [[nodiscard]] LpResult optimal() const;
  [[nodiscard]] LpResult infeasible(std::size_t line) const;
  [[nodiscard]] LpResult unbounded(std::size_t column) const;

  std::size_t variables_;
  std::function<void()> poll_;
  Tableau tableau_;
  std::vector<std::optional<Integer>> low_;
  std::vector<std::optional<Integer>> high_;
  /// The value of each column's row: an end of its range, or 0 if it has none.
  Point column_values_;
  /// The value of each line's row, times the denominator.
  Point line_values_;
  /// Pivots since the objective last changed.
  std::size_t idle_pivots_ = 0;
  std::size_t work_ = 0;
};

}  // namespace knaphull::detail
