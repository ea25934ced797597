// The dual simplex method in doubles, on a dense tableau that is kept from box to box.
//
// It only proposes. Its multipliers are rounded to integers, and any multipliers are sound.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "geometry/lp/simplex.hpp"

namespace knaphull::detail {

/// Cheap to copy into an earlier copy, so a split can be tried on one.
class DualSimplex {
 public:
  /// After `cut_off` and `stalled`, value() still bounds the optimum.
  enum class Status { optimal, infeasible, cut_off, stalled };

  /// Whether doubles can tell apart the integer values of each row, and of `gain . x`, in the box.
  static bool suits(const Rows& rows, const Box& box, std::span<const Integer> gain);

  DualSimplex() = default;
  /// Later boxes must lie within this one.
  DualSimplex(const Rows& rows, const Box& box, std::span<const Integer> gain);

  /// Adds a last row, which has no range until one is set.
  void push_form(const Form& form);
  void pop_form();
  /// Sets the range of each row but `free_row`, which has none.
  void set_box(const Box& box, std::optional<std::size_t> free_row);
  void set_range(std::size_t row, const Integer& low, const Integer& high);

  /// Maximises `gain . x`. It stops once that is surely below `needed`, or after so many pivots.
  Status maximize(const std::optional<Integer>& needed, std::size_t most_pivots);
  /// The value times 2^`fraction_bits`.
  [[nodiscard]] Integer value(int fraction_bits) const;
  /// The denominator and the multipliers, as Simplex::maximize() gives them, unless they are wild.
  [[nodiscard]] std::optional<LpResult> multipliers() const;
  /// Times 2^`fraction_bits`. A coordinate that is nearly an integer becomes that.
  [[nodiscard]] Point point(int fraction_bits) const;
  /// In steps of about a nanosecond, since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

 private:
  /// A row counts from its value at the corner, in units that bring its largest coefficient near 1.
  struct Scaled {
    Integer offset;
    double scale = 1;
    double extent = 0;
    std::vector<double> coefficients = {};
  };
  struct Original {
    Point corner;
    std::vector<double> widths;
    Scaled gain;
  };
  struct Candidate {
    double ratio;
    std::size_t column;
  };
  static constexpr std::size_t none = SIZE_MAX;

  [[nodiscard]] Scaled scaled(const Integer& constant, std::span<const Integer> coefficients) const;
  /// Line 0 is the gain.
  [[nodiscard]] double* line(std::size_t index) { return &tableau_[index * variables_]; }
  [[nodiscard]] const double* line(std::size_t index) const {
    return &tableau_[index * variables_];
  }
  void append_line(std::size_t row, const Scaled& form);
  void refactor();
  void place_columns();
  [[nodiscard]] std::size_t choose_leaving();
  std::size_t choose_entering(std::size_t leaving, double distance);
  void move(std::size_t column, double value);
  void pivot(std::size_t leaving, std::size_t column);

  std::size_t variables_ = 0;
  std::shared_ptr<const Original> original_;
  std::vector<std::shared_ptr<const Scaled>> forms_;
  /// Of each row.
  std::vector<double> low_;
  std::vector<double> high_;
  std::vector<double> tolerances_;
  /// The row of each line and of each column, and their values.
  std::vector<std::size_t> basic_;
  std::vector<std::size_t> nonbasic_;
  std::vector<double> line_values_;
  std::vector<double> column_values_;
  std::vector<double> tableau_;
  std::vector<Candidate> candidates_;
  /// The line that cannot be brought into its range, or 0.
  std::size_t blocked_ = 0;
  std::size_t pivots_ = 0;
  std::size_t work_ = 0;
};

}  // namespace knaphull::detail
