#include "fast/neighbours.hpp"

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

namespace {

constexpr std::size_t block_words = TightSets::block_words;
constexpr std::size_t block_rays = TightSets::block_rays;
using WideWord = std::uint64_t __attribute__((vector_size(8 * block_words), may_alias));

/// Never passed by value, since the convention for that depends on the width of the registers.
struct alignas(64) Block {
  WideWord words;
};

const WideWord& words_of(const TightSets::Bits& bits) {
  return *reinterpret_cast<const WideWord*>(bits.words.data());
}

void flip(Block& bits, std::size_t ray) {
  bits.words[ray / 64 % block_words] ^= std::uint64_t{1} << ray % 64;
}

bool has(const Block& bits, std::size_t ray) {
  return (bits.words[ray / 64 % block_words] >> ray % 64 & 1) != 0;
}

bool is_empty(const Block& bits) {
  std::uint64_t any = 0;
  for (std::size_t w = 0; w < block_words; ++w) any |= bits.words[w];
  return any == 0;
}

// Each ray counts its misses in binary, a block for each digit, from so high that the first miss
// too many overflows. Rows go in two at a time, as into a full adder.
inline void keep_near(const TightSets& sets, std::size_t b, const Indices& rows, std::size_t least,
                      Block& found) {
  const std::size_t spare = rows.size() - least;
  const auto digits = static_cast<std::size_t>(std::bit_width(spare | 1));
  std::array<Block, 32> counter;
  for (std::size_t d = 0; d < digits; ++d) counter[d].words = WideWord{} + ((spare >> d & 1) - 1);
  for (std::size_t r = 0; r < rows.size(); r += 2) {
    const WideWord first = ~words_of(sets.block(rows[r], b));
    const WideWord second =
        r + 1 < rows.size() ? ~words_of(sets.block(rows[r + 1], b)) : WideWord{};
    WideWord carry = (first & second) | (counter[0].words & (first | second));
    counter[0].words ^= first ^ second;
    for (std::size_t d = 1; d < digits; ++d) {
      counter[d].words ^= carry;
      carry &= ~counter[d].words;
    }
    found.words &= ~carry;
  }
}

KNAPHULL_WIDE Indices near_by_blocks(const TightSets& sets, std::size_t ray, const Indices& rows,
                                     std::size_t least) {
  // A block holds no such ray unless enough of the rows have some ray in it.
  Indices present(sets.used_blocks());
  for (const std::size_t row : rows) {
    const std::uint32_t* const numbers = sets.places_of(row);
    for (std::size_t b = 0; b < present.size(); ++b) present[b] += numbers[b] != 0 ? 1 : 0;
  }
  Indices found;
  found.reserve(64);
  for (std::size_t b = 0; b < present.size(); ++b) {
    if (present[b] < least) continue;
    Block hits{words_of(sets.live(b))};
    keep_near(sets, b, rows, least, hits);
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

KNAPHULL_WIDE void keep_by_blocks(const TightSets& sets, const Indices& rows, const Indices& near,
                                  Indices& places) {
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
        bits = 2 * bits + (sets.is_tight(near[k], rows[r]) ? 1 : 0);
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

}  // namespace

const NeighbourSearch neighbours_by_blocks{near_by_blocks, keep_by_blocks};

}  // namespace knaphull::certs
