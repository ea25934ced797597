// The inner loops of the sieve, on vector registers.
//
// A node is an array of words that fills whole blocks. All arithmetic is modulo a word.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "fast/registers.hpp"

namespace knaphull::certs {

template <class Word>
struct Nodes {
  Word* begin;
  Word* end;
};

/// Adds `step` to a node for as long as its word `lane`, which grows by `2^shift`, is in
/// `0..width`.
template <class Word>
struct Loop {
  [[nodiscard]] std::size_t most() const { return static_cast<std::size_t>(width >> shift) + 1; }

  const Word* step;
  std::size_t lane;
  std::make_signed_t<Word> width;
  int shift;
};

template <class Word>
constexpr int top_byte = 8 * sizeof(Word) - 8;

/// Times any of `0..width`, this has a top byte below 31. So if two words add up to such a value,
/// their scaled top bytes and 1 for the carry add up to less than 32.
template <class Word>
Word scale_for(Word width) {
  return (Word{93} << top_byte<Word>) / (3 * width + 1);
}

/// The offsets, and for each 64 of them a block of scaled top bytes for each of some lanes.
template <class Word>
struct Sketch {
  void draw(std::size_t size) const {
    auto* blocks = static_cast<std::uint8_t*>(bytes);
    std::size_t place = 0;
    for (const Word* offset = offsets.begin; offset != offsets.end; offset += size) {
      for (std::size_t lane = first_lane; lane < end_lane; ++lane) {
        blocks[(lane - first_lane) * block_bytes + place] =
            static_cast<std::uint8_t>(offset[lane] * scales[lane] >> top_byte<Word>);
      }
      place = (place + 1) % block_bytes;
      if (place == 0) blocks += (end_lane - first_lane) * block_bytes;
    }
  }

  Nodes<Word> offsets;
  const Word* scales;
  std::size_t first_lane;
  std::size_t end_lane;
  void* bytes;
};

/// `Blocks` is that of a node, or 0 if only `words` says so.
template <class Word, std::size_t Bytes, std::size_t Blocks>
struct Loops {
  using Register = typename Vector<Word, Bytes>::Type;
  using ByteRegister = typename Vector<std::uint8_t, Bytes>::Type;
  using Signed = std::make_signed_t<Word>;

  /// Writes the children of each parent from `child` on, until it has passed `enough`. Returns
  /// their end.
  Word* expand(Nodes<Word> parents, Word* child, const Word* enough, Loop<Word> loop) const {
    const std::size_t most = loop.most();
    const std::size_t size = node_words();
    for (const Word* parent = parents.begin; parent != parents.end && child <= enough;
         parent += size) {
      const auto form = static_cast<Signed>(parent[loop.lane]);
      const Signed first = form & ((Signed{1} << loop.shift) - 1);
      // Writing as many as any parent has, to be overwritten, saves an unpredictable branch.
      for (std::size_t j = 0; j < size; j += lanes) {
        const Register change = at(loop.step + j);
        Register value = at(parent + j) - change * static_cast<Word>(form >> loop.shift);
        for (std::size_t t = 0; t < most; ++t, value += change) at(child + t * size + j) = value;
      }
      child += static_cast<std::size_t>(((loop.width - first) >> loop.shift) + 1) * size;
    }
    return child;
  }

  /// Moves each node to the last place along the step at which the loop's word is not positive.
  void round(Nodes<Word> nodes, Loop<Word> loop) const {
    for (Word* node = nodes.begin; node != nodes.end; node += node_words()) {
      const auto ahead = static_cast<Word>(static_cast<Signed>(0 - node[loop.lane]) >> loop.shift);
      for (std::size_t j = 0; j < node_words(); j += lanes)
        at(node + j) += at(loop.step + j) * ahead;
    }
  }

  /// Takes parents, and writes from `leaf` on each sum with an offset that the top bytes leave in
  /// doubt, until it has reached `enough`. Returns the end of the sums. `own` is a spare node.
  Word* meet(Nodes<Word>& parents, Sketch<Word> sketch, Word* own, Word* leaf,
             const Word* enough) const {
    constexpr Word every_byte = ~Word{0} / 255;
    const std::size_t size = node_words();
    const auto offsets = static_cast<std::size_t>(sketch.offsets.end - sketch.offsets.begin) / size;
    const Word* parent = parents.begin;
    for (; parent != parents.end && leaf < enough; parent += size, parents.begin += size) {
      for (std::size_t j = 0; j < size; j += lanes) {
        const Register top = at(parent + j) * at(sketch.scales + j) >> top_byte<Word>;
        at(own + j) = ((top + 1) & 255) * every_byte;
      }
      const auto* bytes = static_cast<const ByteRegister*>(sketch.bytes);
      for (std::size_t first = 0; first < offsets; first += block_bytes) {
        alignas(Bytes) ByteRegister sums[block_bytes / Bytes] = {};  // NOLINT(*-c-arrays)
        for (std::size_t lane = sketch.first_lane; lane < sketch.end_lane; ++lane) {
          for (ByteRegister& sum : sums) sum |= *bytes++ + ByteRegister(Register{} + own[lane]);
        }
        std::uint64_t open = 0;
        for (std::size_t part = 0; part < block_bytes / Bytes; ++part) {
          open |= small_bytes<Bytes>(&sums[part]) << part * Bytes;
        }
        open &= ~std::uint64_t{0} >> (block_bytes - std::min(offsets - first, block_bytes));
        for (; open != 0; open &= open - 1, leaf += size) {
          const Word* offset = sketch.offsets.begin + (first + std::countr_zero(open)) * size;
          for (std::size_t j = 0; j < size; j += lanes)
            at(leaf + j) = at(parent + j) + at(offset + j);
        }
      }
    }
    return leaf;
  }

  /// Of the nodes from `first` on that have a bit in `chosen`, those with a word outside
  /// `low..high`. Two top bits show that, as the ends are within a quarter of a word's range.
  std::uint64_t outside(const Word* first, std::uint64_t chosen, const Word* low,
                        const Word* high) const {
    constexpr std::int64_t tops = INT64_MIN + (sizeof(Word) == 4 ? 0x8000'0000 : 0);
    std::uint64_t found = 0;
    for (; chosen != 0; chosen &= chosen - 1) {
      const auto index = static_cast<std::size_t>(std::countr_zero(chosen));
      const Word* node = first + index * node_words();
      alignas(Bytes) Register signs = {};
      for (std::size_t j = 0; j < node_words(); j += lanes) {
        signs |= (at(node + j) - at(low + j)) | (at(high + j) - at(node + j));
      }
      found |= static_cast<std::uint64_t>(has_any<Bytes>(&signs, tops)) << index;
    }
    return found;
  }

  static constexpr std::size_t lanes = Bytes / sizeof(Word);
  static Register& at(Word* first) { return *reinterpret_cast<Register*>(first); }
  static const Register& at(const Word* first) { return *reinterpret_cast<const Register*>(first); }
  [[nodiscard]] std::size_t node_words() const {
    return Blocks == 0 ? words : Blocks * block_bytes / sizeof(Word);
  }

  std::size_t words;
};

/// Calls `use` with the Loops for nodes of so many words.
template <class Word, class Use>
void with_loops(std::size_t words, const Use& use) {
  with_registers([&]<class Bytes>(Bytes) {
    if (words * sizeof(Word) == block_bytes) return use(Loops<Word, Bytes::value, 1>{words});
    if (words * sizeof(Word) == 2 * block_bytes) return use(Loops<Word, Bytes::value, 2>{words});
    use(Loops<Word, Bytes::value, 0>{words});
  });
}

}  // namespace knaphull::certs
