// Directions along which a point may be the midpoint of two feasible ones.
#pragma once

#include <cstddef>
#include <span>

#include "geometry/lattice/lattice.hpp"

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

  /// Drops the mirrors that fit under no point whose room is at most `reach`.
  void keep_within(std::span<const Integer> reach);
  /// Adds the basis vectors within `reach`, and those of their pairwise sums and differences that
  /// could cut: within `reach`, and within `room` in all rows but one.
  void add_cuts(const Lattice& lattice, std::span<const Integer> room,
                std::span<const Integer> reach);
  /// Adds a basis vector, sum or difference that is within `room`, if there is one.
  bool add_fitting(const Lattice& lattice, std::span<const Integer> room);

 private:
  [[nodiscard]] std::size_t stride() const { return rows_ + variables_; }
  void add(std::span<const Integer> first, int sign, std::span<const Integer> second);
  void keep_last_if_new(std::span<const Integer> reach);

  std::size_t rows_ = 0;
  std::size_t variables_ = 0;
  std::size_t size_ = 0;
  Point entries_;
};

}  // namespace knaphull::detail
