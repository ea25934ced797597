#include "cones/tight_sets.hpp"

#include <algorithm>
#include <array>
#include <bit>

// The same code once for each width of register, chosen when the program starts.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define KNAPHULL_WIDE [[gnu::target_clones("avx512f", "avx2", "default"), gnu::flatten]]
#else
#define KNAPHULL_WIDE
#endif

namespace knaphull::certs {

void TightSets::add(std::size_t ray, const Indices& rows) {
  const std::size_t b = ray / block_rays;
  used_blocks_ = std::max(used_blocks_, b + 1);
  flip(live_[b], ray);
  for (const std::size_t row : rows) {
    std::uint32_t& number = numbers_[row * blocks_ + b];
    if (number == 0) {
      number = static_cast<std::uint32_t>(pool_.size());
      pool_.emplace_back();
    }
    flip(pool_[number], ray);
  }
}

// Each ray counts its misses in binary, a block for each digit, from so high that the first miss
// too many overflows. Rows go in two at a time, as into a full adder.
inline void TightSets::keep_near(std::size_t b, const Indices& rows, std::size_t least,
                                 Block& found) const {
  const std::size_t spare = rows.size() - least;
  const auto digits = static_cast<std::size_t>(std::bit_width(spare | 1));
  std::array<Block, 32> counter;
  for (std::size_t d = 0; d < digits; ++d) counter[d].words = Words{} + ((spare >> d & 1) - 1);
  for (std::size_t r = 0; r < rows.size(); r += 2) {
    const Words first = ~block(rows[r], b).words;
    const Words second = r + 1 < rows.size() ? ~block(rows[r + 1], b).words : Words{};
    Words carry = (first & second) | (counter[0].words & (first | second));
    counter[0].words ^= first ^ second;
    for (std::size_t d = 1; d < digits; ++d) {
      counter[d].words ^= carry;
      carry &= ~counter[d].words;
    }
    found.words &= ~carry;
  }
}

KNAPHULL_WIDE Indices TightSets::near(std::size_t ray, const Indices& rows,
                                      std::size_t least) const {
  // A block holds no such ray unless enough of the rows have some ray in it.
  Indices present(used_blocks_);
  for (const std::size_t row : rows) {
    const std::uint32_t* const numbers = &numbers_[row * blocks_];
    for (std::size_t b = 0; b < present.size(); ++b) present[b] += numbers[b] != 0 ? 1 : 0;
  }
  Indices found;
  found.reserve(64);
  for (std::size_t b = 0; b < present.size(); ++b) {
    if (present[b] < least) continue;
    Block hits = live_[b];
    keep_near(b, rows, least, hits);
    if (is_empty(hits)) continue;
    for (std::size_t w = 0; w < block_words; ++w) {
      for (std::uint64_t bits = hits.words[w]; bits != 0; bits &= bits - 1) {
        const std::size_t other = b * block_rays + 64 * w + std::countr_zero(bits);
        if (other != ray) found.push_back(static_cast<std::uint32_t>(other));
      }
    }
  }
  return found;
}

KNAPHULL_WIDE void TightSets::keep_neighbours(const Indices& rows, const Indices& near,
                                              Indices& places) const {
  if (places.empty()) return;
  // The same table once more, for these rows and with the near rays numbered by their places.
  const std::size_t blocks = near.size() / block_rays + 1;
  std::vector<Block> all(blocks);
  std::vector<Block> columns(rows.size() * blocks);
  for (std::size_t i = 0; i < near.size(); ++i) flip(all[i / block_rays], i);
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (std::size_t i = 0; i < near.size(); i += 64) {
      std::uint64_t bits = 0;
      for (std::size_t k = std::min(i + 64, near.size()); k-- > i;) {
        bits = 2 * bits + (is_tight(near[k], rows[r]) ? 1 : 0);
      }
      columns[r * blocks + i / block_rays].words[i / 64 % block_words] = bits;
    }
  }
  std::vector<const Block*> shared(rows.size());
  std::size_t kept = 0;
  for (const std::uint32_t place : places) {
    std::size_t count = 0;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      shared[count] = &columns[r * blocks];
      count += has(shared[count][place / block_rays], place) ? 1 : 0;
    }
    bool has_third = false;
    for (std::size_t b = 0; b < blocks && !has_third; ++b) {
      Block thirds = all[b];
      for (std::size_t r = 0; r < count; ++r) thirds.words &= shared[r][b].words;
      if (b == place / block_rays) flip(thirds, place);
      has_third = !is_empty(thirds);
    }
    if (!has_third) places[kept++] = place;
  }
  places.resize(kept);
}

}  // namespace knaphull::certs
