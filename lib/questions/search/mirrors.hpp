// Directions along which a point may be the midpoint of two feasible ones.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "geometry/lattice/lattice.hpp"
#include "questions/search/changes.hpp"

namespace knaphull::detail {

class Mirrors {
 public:
  Mirrors() = default;
  explicit Mirrors(const Rows& rows) : rows_(rows.size()), quads_(quads_for(rows_)) {}

  [[nodiscard]] std::size_t size() const { return entries_.size() / quads_; }
  /// The signed change of a row. Those of the variables are the direction.
  [[nodiscard]] Integer entry(std::size_t index, std::size_t row) const {
    if (const Point* exact = long_entries(index)) return (*exact)[row];
    return entries_[index * quads_ + row / 4][row % 4];
  }
  /// Fills `entries` with the first of them.
  void load(std::size_t index, std::span<Integer> entries) const {
    for (std::size_t r = 0; r < entries.size(); ++r) entries[r] = entry(index, r);
  }
  /// The count need not go beyond `enough`.
  [[nodiscard]] Excess excess(std::size_t index, const Limits& limits, std::size_t enough) const {
    if (const Point* exact = long_entries(index)) {
      return limits.long_excess([exact](std::size_t r) { return abs((*exact)[r]); }, enough);
    }
    const Quad* own = &entries_[index * quads_];
    return limits.short_excess([own](std::size_t q) { return magnitudes(own[q]); });
  }
  [[nodiscard]] bool fits(std::size_t index, const Limits& limits) const {
    return excess(index, limits, 1).count == 0;
  }

  /// Drops the mirrors that fit under no point whose room is at most `reach`.
  void keep_within(const Limits& reach);
  void keep_last(std::size_t count);
  void add(const Mirrors& other, std::size_t index);
  /// Adds it unless it is beyond `reach`, or a known one fits wherever it does.
  void add_if_new(const Mirrors& other, std::size_t index, const Limits& reach);
  /// Adds the basis vectors within `reach`, and those of their pairwise sums and differences that
  /// could cut: within `reach`, and within `room` in all rows but one.
  void add_cuts(const Mirrors& basis, const Limits& room, const Limits& reach);
  /// Adds a basis vector, sum or difference that is within `room`, if there is one.
  bool add_fitting(const Mirrors& basis, const Limits& room);
  const Mirrors& set_to_basis(const Lattice& lattice);

 private:
  [[nodiscard]] const Point* long_entries(std::size_t index) const {
    return index < long_.size() ? long_[index].get() : nullptr;
  }
  void add(std::span<const Integer> entries);
  void add_sum(const Mirrors& basis, std::size_t first, int sign, std::size_t second);
  template <class Found>
  bool find_pairs(const Limits& room, std::size_t allowed, Found found) const;
  [[nodiscard]] bool is_within(std::size_t index, std::size_t other) const;
  void keep_last_if_new(const Limits& reach);
  void shorten(std::size_t count);

  std::size_t rows_ = 0;
  std::size_t quads_ = 1;
  /// Two can be added without overflow.
  std::vector<Quad> entries_;
  /// The true entries of those that are too long for that. It ends at the last of them, or later.
  std::vector<std::shared_ptr<const Point>> long_;
};

}  // namespace knaphull::detail
