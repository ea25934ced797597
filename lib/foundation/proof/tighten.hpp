// The `tighten` and `empty` rules, computed exactly as the verifier computes them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

enum class Tightened { unchanged, narrowed, empty };

/// The identity `sum of weights_r y_r = total` that multipliers on the forms give.
struct Identity {
  Identity(const Rows& rows, std::span<const Integer> form_multipliers);

  Point multipliers;
  Point weights;
  Integer total;
  /// The rows whose weight is not zero.
  std::vector<std::size_t> support;
};

/// Narrows the box. After `empty` its ranges mean nothing.
Tightened tighten(const Identity& identity, Box& box);

/// The same on ranges that may have infinite ends.
Tightened tighten(const Identity& identity, std::span<std::optional<Integer>> low,
                  std::span<std::optional<Integer>> high);

}  // namespace knaphull::detail
