// The loops of a sweep on machine words, which meet in the middle.
//
// A node has a word for the form of each level, and then one for each row. The outer loops give the
// parents. The inner loops run once, a step wider, to give every offset that any parent can need.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/reader.hpp"
#include "fast/lanes.hpp"

namespace knaphull::certs {

template <class Word>
class WordSweep {
 public:
  /// Sets the tables to zero, for the caller to fill. Returns false if they are too large.
  bool reset(std::size_t levels, std::size_t lanes, std::size_t zones) {
    levels_ = levels;
    lanes_ = lanes;
    zones_ = zones;
    size_ = (lanes + block_words - 1) / block_words * block_words;
    const std::size_t tables = levels + 4 + 2 * zones;
    if (reserve(tables_, tables) == nullptr) return false;
    std::fill_n(root(), (levels + 4) * size_, 0);
    return true;
  }
  Word* root() { return reinterpret_cast<Word*>(tables_.data()); }
  /// Its own form's word is a power of two.
  Word* step(std::size_t level) { return root() + (2 + level) * size_; }
  /// The ends of a zone. Zone 0 is the box, whose low ends are zero.
  Word* low(std::size_t zone) { return step(levels_ + 2 * zone); }
  Word* high(std::size_t zone) { return low(zone) + size_; }

  /// True only if the loops are within the limit on nodes, and `judge` has passed each of their
  /// points whose words are in the box and in no other zone.
  template <class Judge>
  bool run(const Reader& in, const Judge& judge) {
    Nodes<Word> parents{root(), root() + size_};
    std::size_t level = 0;
    for (std::size_t left = in.limits().sweep_nodes; !can_meet(level, count(parents), left);) {
      if (!expand(parents, level, 0, left, level % 2 == 0 ? memory_[0] : memory_[1])) return false;
      left -= count(parents);
      ++level;
    }
    if (count(parents) == 0) return true;
    Nodes<Word> offsets{low(0), high(0)};
    for (; level < levels_; ++level) {
      const Word wider = step(level)[level] - 1;
      if (!expand(offsets, level, wider, most_offsets, level % 2 == 0 ? memory_[2] : memory_[3]))
        return false;
      with_loops<Word>(size_, [&](const auto& loops) { loops.round(parents, loop_of(level, 0)); });
    }
    return meet(in, parents, offsets, judge);
  }

 private:
  static constexpr std::size_t block_words = block_bytes / sizeof(Word);
  static constexpr std::size_t most_offsets = 2048;
  static constexpr std::size_t most_bytes = std::size_t{16} << 20;
  struct alignas(block_bytes) Block {
    std::array<std::uint8_t, block_bytes> bytes;
  };

  [[nodiscard]] std::size_t count(Nodes<Word> nodes) const {
    return static_cast<std::size_t>(nodes.end - nodes.begin) / size_;
  }
  Loop<Word> loop_of(std::size_t level, Word wider) {
    return {step(level), level, static_cast<std::make_signed_t<Word>>(high(0)[level] + wider),
            std::countr_zero(step(level)[level])};
  }
  Word* reserve(std::vector<Block>& memory, std::size_t nodes) const {
    if (!product_within(most_bytes, nodes, size_ * sizeof(Word))) return nullptr;
    memory.resize(std::max(memory.size(), nodes * size_ / block_words));
    return reinterpret_cast<Word*>(memory.data());
  }

  /// Whether the loops from `level` on have few offsets, and at most `left` nodes under the
  /// parents.
  bool can_meet(std::size_t level, std::size_t parents, std::size_t left) {
    const std::size_t few = std::min(8 * parents, most_offsets);
    for (std::size_t offsets = 1; few > 0 && level < levels_; ++level) {
      const std::size_t most = loop_of(level, 0).most();
      if (most == 0 || !product_within(few, offsets, most + 1) || parents * most > left)
        return false;
      offsets *= most + 1;
      parents *= most;
      left -= parents;
    }
    return true;
  }

  /// Replaces the nodes with their children. Returns false if those are more than `most`.
  bool expand(Nodes<Word>& nodes, std::size_t level, Word wider, std::size_t most,
              std::vector<Block>& memory) {
    const Loop<Word> loop = loop_of(level, wider);
    if (product_within(most, count(nodes), loop.most())) most = count(nodes) * loop.most();
    Nodes<Word> children{reserve(memory, most + loop.most() + 1), nullptr};
    if (children.begin == nullptr) return false;
    with_loops<Word>(size_, [&](const auto& loops) {
      children.end = loops.expand(nodes, children.begin, children.begin + most * size_, loop);
    });
    nodes = children;
    return count(nodes) <= most;
  }

  template <class Judge>
  bool meet(const Reader& in, Nodes<Word> parents, Nodes<Word> offsets, const Judge& judge) {
    constexpr std::size_t batch = 192;
    const std::size_t blocks = (count(offsets) + block_bytes - 1) / block_bytes;
    Word* const sums = reserve(memory_[4], batch + count(offsets) + 1);
    Word* const bytes = reserve(memory_[5], blocks * block_words);
    if (sums == nullptr || bytes == nullptr) return false;
    Word* const scales = root() + size_;
    for (std::size_t lane = levels_; lane < lanes_; ++lane) scales[lane] = scale_for(high(0)[lane]);
    const Sketch<Word> sketch{offsets, scales, levels_, lanes_, bytes};
    sketch.draw(size_);

    for (std::size_t rounds = 1; parents.begin != parents.end; ++rounds) {
      if (rounds % 16 == 0) in.poll();
      Nodes<Word> leaves{sums + size_, nullptr};
      with_loops<Word>(size_, [&](const auto& loops) {
        leaves.end = loops.meet(parents, sketch, sums, leaves.begin, leaves.begin + batch * size_);
      });
      for (std::size_t left = count(leaves); left > 0;) {
        const std::size_t taken = std::min<std::size_t>(left, 64);
        left -= taken;
        const Word* const first = leaves.begin + left * size_;
        for (std::uint64_t open = doubtful(first, taken); open != 0; open &= open - 1) {
          if (!judge(first + std::countr_zero(open) * size_)) return false;
        }
      }
    }
    return true;
  }

  /// A bit for each of so many leaves that is in the box and in no other zone.
  std::uint64_t doubtful(const Word* first, std::size_t leaves) {
    std::uint64_t open = ~std::uint64_t{0} >> (64 - leaves);
    with_loops<Word>(size_, [&](const auto& loops) {
      for (std::size_t zone = 1; zone <= zones_ && open != 0; ++zone) {
        open = loops.outside(first, open, low(zone), high(zone));
      }
      open ^= loops.outside(first, open, low(0), high(0));
    });
    return open;
  }

  std::size_t levels_ = 0;
  std::size_t lanes_ = 0;
  std::size_t zones_ = 0;
  std::size_t size_ = 0;  // the words of a node
  /// The root, the scales, the steps, and the ends of the zones.
  std::vector<Block> tables_;
  /// Parents and offsets take turns in two each. Then the leaves, and the bytes of the offsets.
  std::array<std::vector<Block>, 6> memory_;
};

}  // namespace knaphull::certs
