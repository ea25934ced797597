// Which rays are tight on each row, as bits, and from that which rays are neighbours.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace knaphull::certs {

/// Rising numbers of rows, or of rays.
using Indices = std::vector<std::uint32_t>;

class TightSets {
 public:
  /// The rays are numbered from 0 to below `capacity`.
  TightSets(std::size_t rows, std::size_t capacity)
      : blocks_(capacity / block_rays + 1), live_(blocks_), numbers_(rows * blocks_), pool_(1) {}

  /// What a table takes before any ray, in units of 32 bits.
  static std::size_t empty_size(std::size_t rows, std::size_t capacity) {
    return rows * (capacity / block_rays + 1);
  }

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

 private:
  static constexpr std::size_t block_words = 8;
  static constexpr std::size_t block_rays = 64 * block_words;
  using Words = std::uint64_t __attribute__((vector_size(8 * block_words)));
  /// Never passed by value, since the convention for that depends on the width of the registers.
  struct alignas(64) Block {
    Words words;
  };

  static void flip(Block& bits, std::size_t ray) {
    bits.words[ray / 64 % block_words] ^= std::uint64_t{1} << ray % 64;
  }
  static bool has(const Block& bits, std::size_t ray) {
    return (bits.words[ray / 64 % block_words] >> ray % 64 & 1) != 0;
  }
  static bool is_empty(const Block& bits) {
    std::uint64_t any = 0;
    for (std::size_t w = 0; w < block_words; ++w) any |= bits.words[w];
    return any == 0;
  }
  [[nodiscard]] const Block& block(std::size_t row, std::size_t b) const {
    return pool_[numbers_[row * blocks_ + b]];
  }
  void keep_near(std::size_t b, const Indices& rows, std::size_t least, Block& found) const;

  std::size_t blocks_;
  std::size_t used_blocks_ = 0;
  std::vector<Block> live_;
  /// For each row and block of rays, a place in the pool. Place 0 stays empty.
  Indices numbers_;
  std::vector<Block> pool_;
};

}  // namespace knaphull::certs
