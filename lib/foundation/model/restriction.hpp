// A problem with some of its variables fixed, so that lattice work has fewer dimensions.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

class Restriction {
 public:
  /// Keeps the variables in `kept`, which rises and is not empty. The box must fix the others.
  Restriction(const Rows& whole, const Box& box, std::vector<std::size_t> kept);

  /// The kept variables, then every form.
  [[nodiscard]] const Rows& rows() const { return rows_; }
  [[nodiscard]] Box restrict(const Box& box) const;

  [[nodiscard]] std::span<const std::size_t> kept() const { return kept_; }
  [[nodiscard]] std::size_t whole_variables() const { return fixed_.size(); }
  [[nodiscard]] std::size_t whole_row(std::size_t row) const;
  [[nodiscard]] Point whole_point(std::span<const Integer> point) const;
  /// A value for each row.
  [[nodiscard]] Point whole_values(std::span<const Integer> values) const;

 private:
  std::vector<std::size_t> kept_;
  /// Zero at the kept variables.
  Point fixed_;
  Rows rows_;
};

}  // namespace knaphull::detail
