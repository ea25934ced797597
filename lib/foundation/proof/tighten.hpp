// The `tighten` and `empty` rules, computed exactly as the verifier computes them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foundation/model/rows.hpp"

namespace knaphull::detail {

enum class Tightened { unchanged, narrowed, empty };

/// The identity `sum of weight * y_row = total` that multipliers on the forms give.
struct Identity {
  struct Term {
    std::size_t row;
    Integer weight;
  };

  Identity(const Rows& rows, std::span<const Integer> form_multipliers);
  /// That of one form, with the multiplier 1.
  static Identity of_form(const Rows& rows, std::size_t form);

  /// Those whose weight is not zero, by rising row.
  std::vector<Term> terms;
  Integer total;

 private:
  Identity() = default;
};

/// Narrows the box. After `empty` its ranges mean nothing.
Tightened tighten(const Identity& identity, Box& box);

/// The same on ranges that may have infinite ends.
Tightened tighten(const Identity& identity, std::span<std::optional<Integer>> low,
                  std::span<std::optional<Integer>> high);

}  // namespace knaphull::detail
