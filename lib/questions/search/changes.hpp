// Vectors that are compared entry by entry, four entries at a time while they are short.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "knaphull/integer.hpp"

namespace knaphull::detail {

using Quad = std::int32_t __attribute__((vector_size(16)));

inline std::size_t quads_for(std::size_t entries) { return (entries + 3) / 4; }

/// Entries are cut off at 2^`bits` in size, less one. Returns whether none was.
inline bool to_quads(std::span<const Integer> entries, int bits, Quad* quads) {
  const std::int64_t most = (std::int64_t{1} << bits) - 1;
  bool is_whole = true;
  const auto cut_off = [&](std::size_t i) {
    if (i >= entries.size()) return 0;
    const std::int64_t word = entries[i].to_int64().value_or(INT64_MAX);
    is_whole &= -most <= word && word <= most;
    return static_cast<std::int32_t>(std::clamp(word, -most, most));
  };
  for (std::size_t i = 0; i < entries.size(); i += 4) {
    quads[i / 4] = Quad{cut_off(i), cut_off(i + 1), cut_off(i + 2), cut_off(i + 3)};
  }
  return is_whole;
}

inline Quad magnitudes(Quad quad) { return (quad ^ (quad >> 31)) - (quad >> 31); }

/// In how many rows a change is larger than its limit. `row` is that row, if there is just one.
struct Excess {
  std::size_t count = 0;
  std::size_t row = 0;
};

/// A limit for each row, none negative.
class Limits {
 public:
  /// `exact` must last for as long as this is used.
  const Limits& set(std::span<const Integer> exact) {
    exact_ = exact;
    quads_.resize(quads_for(exact.size()));
    to_quads(exact, 31, quads_.data());
    return *this;
  }

  /// `change(q)` gives the sizes of the changes in the four rows from `4 q` on.
  template <class Change>
  [[nodiscard]] Excess short_excess(Change change) const {
    Quad counts = {};
    Quad rows = {};
    Quad places = {0, 1, 2, 3};
    for (std::size_t q = 0; q < quads_.size(); ++q, places += 4) {
      const Quad over = change(q) > quads_[q];
      counts -= over;
      rows |= over & places;
    }
    return {static_cast<std::size_t>(counts[0] + counts[1] + counts[2] + counts[3]),
            static_cast<std::size_t>(rows[0] | rows[1] | rows[2] | rows[3])};
  }

  /// `change(r)` gives the size of the change in row `r`. It stops counting at `enough`.
  template <class Change>
  [[nodiscard]] Excess long_excess(Change change, std::size_t enough) const {
    Excess excess;
    for (std::size_t r = 0; r < exact_.size() && excess.count < enough; ++r) {
      if (change(r) > exact_[r]) excess = {excess.count + 1, r};
    }
    return excess;
  }

 private:
  std::span<const Integer> exact_;
  std::vector<Quad> quads_;
};

}  // namespace knaphull::detail
