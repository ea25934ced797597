// A condensed simplex tableau in integers: one line for each form, one column for each variable.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// Each line states `denominator * y = constant + sum of coefficients_j * y_nonbasic[j]` for one
/// basic row. Every entry is a minor of the problem's matrix, so pivots divide exactly (Edmonds).
struct Tableau {
  /// Where a row stands: its line if it is basic, otherwise its column.
  struct Place {
    bool is_basic = false;
    std::size_t index = 0;
  };

  explicit Tableau(std::size_t variables);

  /// `coefficients . x`, written as a line.
  [[nodiscard]] Form express(std::span<const Integer> coefficients) const;
  /// Adds a last row, which is basic.
  void push(const Form& form);
  /// Removes the last row.
  void pop();
  /// Exchanges the rows of a line and a column, whose entry must not be zero.
  void pivot(std::size_t line, std::size_t column);

  /// Positive.
  Integer denominator = 1;
  std::vector<Form> lines;
  /// One more line, which is never pivoted on.
  Form cost;
  std::vector<std::size_t> basic;
  std::vector<std::size_t> nonbasic;
  std::vector<Place> places;
};

}  // namespace knaphull::detail
