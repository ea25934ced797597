// Signed sub-sums of small weights, as bit sets that are kept from box to box.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"
#include "foundation/number/lanes.hpp"

namespace knaphull::detail {

/// The values of `weights . d` within a window around zero, over the `d` with `|d_i| <= room_i`.
///
/// Each layer of a stack adds some copies of one item, with either sign, to the sums of the layer
/// below. A depth-first search only ever changes the top few.
class SumBits {
 public:
  /// The heaviest weight for which the window is of use.
  static constexpr std::int64_t most_weight = 4096;
  /// Up to this weight, it holds a common multiple of any two.
  static constexpr std::int64_t most_modulus = 128;

  /// No weight may pass most_weight in size. A window as wide as `span` would hold every sum.
  SumBits(std::span<const Integer> weights, const Integer& span);

  void build(std::span<const Integer> room);
  /// The fewest copies of the item, up to `most`, that some sum balances within `tolerance`. Sets
  /// `direction` to that sum's, with the copies added.
  bool balance(std::size_t variable, const Integer& most, const Integer& tolerance,
               Point& direction) const;
  /// Sets `direction` to one, not zero, of the smallest sum in `0..limit`, if it finds one.
  bool smallest(const Integer& limit, Point& direction) const;

 private:
  struct Layer {
    std::size_t variable;
    std::int64_t copies;
  };

  void push(Layer layer);
  [[nodiscard]] const std::uint64_t* bits(std::size_t depth) const {
    return &bits_[depth * words_];
  }
  [[nodiscard]] bool holds(std::size_t depth, std::int64_t value) const;
  [[nodiscard]] std::optional<std::int64_t> first_sum(std::int64_t low, std::int64_t high) const;
  void trace(std::size_t depth, std::int64_t value, Point& direction) const;

  Instructions instructions_ = best_instructions();
  std::vector<std::int64_t> weights_;
  /// Sums run from `-reach_` to `reach_ - 1`.
  std::int64_t reach_;
  std::size_t words_;
  std::vector<Layer> layers_;
  /// For each item, the copies in all layers, and how many the last room allowed.
  std::vector<std::int64_t> copies_;
  std::vector<std::int64_t> allowed_;
  /// For each item that has a layer, how many lie below its first.
  std::vector<std::size_t> below_;
  /// Copies that the last build found to weigh as much as a sum below them.
  std::optional<Layer> collision_;
  /// The sums of no layer, and then those up to each.
  std::vector<std::uint64_t> bits_;
};

}  // namespace knaphull::detail
