// Lower bounds on sums of products, from the lengths and the leading bits of their factors.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/integer.hpp"
#include "fast/registers.hpp"

namespace knaphull::certs {

/// A key `length * 2^15 + leading` stands for `leading * 2^(length - 15)`.
constexpr int leading_bits = 15;
constexpr std::size_t longest_key = (1 << 17) - 1;
/// Limits have this many bits, and a bound is cut off when it has more.
constexpr int limit_bits = 22;
constexpr std::uint32_t past_any_limit = 1U << limit_bits;

/// Requires `value >= 0`. Its key stands for no more than it, and is 0 only for 0.
inline std::uint32_t key_of(const Integer& value) {
  const auto length = static_cast<std::uint32_t>(std::min(value.bits(), longest_key));
  return length << leading_bits | static_cast<std::uint32_t>(value.leading(leading_bits));
}

constexpr std::size_t fan = 16;
struct alignas(block_bytes) Keys : std::array<std::uint32_t, fan> {};

/// A weight for the keys of one side, in units that give `limit` its `limit_bits`.
struct KeyWeight {
  KeyWeight(std::size_t index, const Integer& weight, const Integer& limit)
      : side(index), leading(static_cast<std::uint32_t>(weight.leading(leading_bits))) {
    // Beyond these, the shift of a product is clamped whatever its key.
    const auto excess = static_cast<std::int64_t>(limit.bits() - weight.bits());
    shift = static_cast<std::int32_t>(std::clamp<std::int64_t>(excess, -64, longest_key + 64)) +
            2 * leading_bits - limit_bits;
  }

  std::size_t side;
  std::uint32_t leading;
  std::int32_t shift = 0;
};

/// A bit for each lane that has all of `ends` in `lane_ends`, and whose weighted sum of `keys` may
/// be at most `limit`.
inline std::uint32_t near_lanes(std::span<const std::uint32_t> ends, const Keys* lane_ends,
                                std::span<const KeyWeight> weights, const Keys* keys,
                                std::uint32_t limit) {
  std::uint32_t near = 0;
  with_registers([&](auto) {
    Keys sums{};
    for (std::size_t word = 0; word < ends.size(); ++word) {
#pragma GCC unroll 1
      for (std::size_t lane = 0; lane < fan; ++lane) {
        sums[lane] |= (ends[word] & ~lane_ends[word][lane]) != 0 ? past_any_limit : 0;
      }
    }
    for (const KeyWeight weight : weights) {
#pragma GCC unroll 1
      for (std::size_t lane = 0; lane < fan; ++lane) {
        const std::uint32_t key = keys[weight.side][lane];
        const std::uint32_t product = key % (1U << leading_bits) * weight.leading;
        const std::int32_t shift = weight.shift - static_cast<std::int32_t>(key >> leading_bits);
        sums[lane] = std::min(sums[lane] + (product >> std::clamp(shift, 0, 31)), past_any_limit);
      }
    }
    std::uint32_t found = 0;
#pragma GCC unroll 1
    for (std::uint32_t lane = 0; lane < fan; ++lane) {
      found |= static_cast<std::uint32_t>(sums[lane] <= limit) << lane;
    }
    near = found;
  });
  return near;
}

}  // namespace knaphull::certs
