// Mirrors for one constraint and a box with little room, as near-collisions among signed sub-sums.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

/// The values of `weights . d` over the directions with `|d_i| <= room_i`, each with one such `d`.
class Subsums {
 public:
  /// `weights` must outlive this. With much room, only some of the directions are used.
  void build(std::span<const Integer> weights, std::span<const Integer> room);

  /// A value within `tolerance` of `target`, as a handle for direction().
  [[nodiscard]] std::optional<std::size_t> find(const Integer& target,
                                                const Integer& tolerance) const;
  /// The smallest value in size that a non-zero direction has, if there is such a direction.
  [[nodiscard]] std::optional<std::size_t> smallest() const { return smallest_; }
  void direction(std::size_t handle, Point& direction) const;

 private:
  /// The direction of entry `rest`, with `count` at `variable`. Entry 0 is the zero direction.
  struct Entry {
    Integer value;
    std::size_t rest;
    std::size_t variable;
    int count;
  };

  void add_variable(std::size_t variable, const Integer& weight, int room);
  void merge_shifted(std::size_t variable, const Integer& weight, int count);

  std::vector<Entry> entries_;
  /// Handles in rising order of value, each value once.
  std::vector<std::size_t> sorted_;
  std::vector<std::size_t> earlier_;
  std::vector<std::size_t> merged_;
  std::optional<std::size_t> smallest_;
};

}  // namespace knaphull::detail
