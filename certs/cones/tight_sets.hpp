// Which rays are tight on each row, as bits, and from that which rays are neighbours.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/extensions.hpp"

namespace knaphull::certs {

/// Rising numbers of rows, or of rays.
using Indices = std::vector<std::uint32_t>;

class TightSets;

/// Quicker ways to the results of the members of the same names.
struct NeighbourSearch {
  Indices (*near)(const TightSets&, std::size_t ray, const Indices& rows, std::size_t least);
  void (*keep_neighbours)(const TightSets&, const Indices& rows, const Indices& near,
                          Indices& places);
};

class TightSets {
 public:
  static constexpr std::size_t block_words = 8;
  static constexpr std::size_t block_rays = 64 * block_words;
  struct alignas(64) Bits {
    std::array<std::uint64_t, block_words> words = {};
  };

  /// The rays are numbered from 0 to below `capacity`.
  TightSets(std::size_t rows, std::size_t capacity, const FastPaths* fast)
      : search_(fast ? fast->neighbours : nullptr),
        blocks_(capacity / block_rays + 1),
        live_(blocks_),
        numbers_(rows * blocks_),
        pool_(1) {}

  void add(std::size_t ray, const Indices& rows);
  void remove(std::size_t ray) { flip(live_[ray / block_rays], ray); }
  [[nodiscard]] bool is_live(std::size_t ray) const { return has(live_[ray / block_rays], ray); }
  [[nodiscard]] bool is_tight(std::size_t ray, std::size_t row) const {
    return has(block(row, ray / block_rays), ray);
  }

  /// The live rays other than `ray` that are tight on at least `least` of the rows.
  [[nodiscard]] Indices near(std::size_t ray, const Indices& rows, std::size_t least) const;
  /// Drops each place in `near` for which another ray in `near` is tight on all of the rows that
  /// the ray in that place is.
  void keep_neighbours(const Indices& rows, const Indices& near, Indices& places) const;

  // The table by blocks of rays, for the fast path.
  [[nodiscard]] std::size_t used_blocks() const { return used_blocks_; }
  [[nodiscard]] const Bits& live(std::size_t b) const { return live_[b]; }
  [[nodiscard]] const std::uint32_t* places_of(std::size_t row) const {
    return &numbers_[row * blocks_];
  }
  [[nodiscard]] const Bits& block(std::size_t row, std::size_t b) const {
    return pool_[places_of(row)[b]];
  }

 private:
  static void flip(Bits& bits, std::size_t ray) {
    bits.words[ray / 64 % block_words] ^= std::uint64_t{1} << ray % 64;
  }
  static bool has(const Bits& bits, std::size_t ray) {
    return (bits.words[ray / 64 % block_words] >> ray % 64 & 1) != 0;
  }

  const NeighbourSearch* search_;
  std::size_t blocks_;
  std::size_t used_blocks_ = 0;
  std::vector<Bits> live_;
  /// For each row and block of rays, a place in the pool. Place 0 stays empty.
  Indices numbers_;
  std::vector<Bits> pool_;
};

}  // namespace knaphull::certs
