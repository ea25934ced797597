// A basis of the integer directions, each with the change that it makes to every row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// It changes only by unimodular steps, so it stays a basis whatever proposed them.
class Lattice {
 public:
  enum class Dual { skip, keep };

  Lattice() = default;
  /// The unit vectors.
  Lattice(const Rows& rows, Dual dual);

  /// Keeps the basis, for rows with the same variables and other forms.
  void change_forms(const Rows& rows);

  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] std::size_t rows() const { return rows_; }
  /// The change of each row along vector `j`. It starts with the direction itself.
  [[nodiscard]] std::span<const Integer> vector(std::size_t j) const {
    return {&vectors_[j * rows_], rows_};
  }
  /// The integer form that gives a direction's coordinate along vector `j`. Needs Dual::keep.
  [[nodiscard]] std::span<const Integer> dual(std::size_t j) const {
    return {&duals_[j * dimension_], dimension_};
  }

  /// Subtracts `multiple` times vector `source` from vector `target`.
  void subtract(std::size_t target, const Integer& multiple, std::size_t source);
  void swap_with_previous(std::size_t j);

  /// The bit lengths of the scales under which the basis was last reduced; empty before that.
  std::vector<std::int64_t> scale_bits;

 private:
  std::size_t dimension_ = 0;
  std::size_t rows_ = 0;
  Point vectors_;
  Point duals_;
};

inline void Lattice::subtract(std::size_t target, const Integer& multiple, std::size_t source) {
  subtract_multiple({&vectors_[target * rows_], rows_}, multiple, vector(source));
  if (duals_.empty()) return;
  subtract_multiple({&duals_[source * dimension_], dimension_}, -multiple, dual(target));
}

inline void Lattice::swap_with_previous(std::size_t j) {
  const auto swap_block = [j](Point& entries, std::size_t size) {
    Integer* block = &entries[j * size];
    std::swap_ranges(block - size, block, block);
  };
  swap_block(vectors_, rows_);
  if (!duals_.empty()) swap_block(duals_, dimension_);
}

}  // namespace knaphull::detail
