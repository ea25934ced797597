// Directions along which a point may be the midpoint of two feasible ones.
#pragma once

#include <cstddef>
#include <span>

#include "lattice/lattice.hpp"

namespace knaphull::detail {

class Mirrors {
 public:
  Mirrors() = default;
  explicit Mirrors(const Rows& rows) : rows_(rows.size()), variables_(rows.variables) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  /// The absolute change of each row.
  [[nodiscard]] std::span<const Integer> changes(std::size_t index) const {
    return {&entries_[index * stride()], rows_};
  }
  [[nodiscard]] std::span<const Integer> direction(std::size_t index) const {
    return {&entries_[index * stride() + rows_], variables_};
  }

  void clear() { size_ = 0; }
  /// Drops the mirrors that fit under no point whose room is at most `reach`.
  void keep_within(std::span<const Integer> reach);
  /// Adds the basis vectors and their pairwise sums and differences that are within `reach`.
  void add_short_vectors(const Lattice& lattice, std::span<const Integer> reach);
  /// Adds one such vector, if there is one.
  bool add_first_short_vector(const Lattice& lattice, std::span<const Integer> reach);

 private:
  [[nodiscard]] std::size_t stride() const { return rows_ + variables_; }
  bool add_short_vectors(const Lattice& lattice, std::span<const Integer> reach, bool first_only);
  bool add_if_within(std::span<const Integer> first, int sign, std::span<const Integer> second,
                     std::span<const Integer> reach);

  std::size_t rows_ = 0;
  std::size_t variables_ = 0;
  std::size_t size_ = 0;
  Point entries_;
};

}  // namespace knaphull::detail
