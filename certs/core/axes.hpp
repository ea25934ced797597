// The `axis` lines of a sweep, whose vectors W are left for the verifier to find.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/level.hpp"

namespace knaphull::certs {

constexpr std::size_t most_axes = 16;
/// Of an entry of B, W or m. Sums of their products then fit a machine word.
constexpr std::size_t axis_bits = 28;
constexpr std::int64_t axis_denominator = 256;

class Axes {
 public:
  /// Requires at most `most_axes` levels, whose B and m are within `axis_bits`.
  void invert(const Place& heading, std::span<const Level> levels, std::size_t variables);
  [[nodiscard]] bool moves(std::size_t variable) const { return places_[variable] != unmoved; }
  /// Sets the entries of F for level `k`, at the variables that some axis moves.
  void find_form(std::size_t k, const Sparse& mix, Dense& form) const;

 private:
  using Matrix = std::array<std::array<std::uint64_t, most_axes>, most_axes>;

  static constexpr std::size_t unmoved = SIZE_MAX;

  std::vector<std::size_t> variables_;  // those that some axis moves
  std::vector<std::size_t> places_;     // of each variable among those
  Matrix duals_ = {};                   // W
};

}  // namespace knaphull::certs
