// The nested loops of a sweep on vector registers, in arithmetic modulo a machine word.
//
// A node is an array of lanes: rows, and then the form of each level. Each lane counts from the low
// end of its range. Most leaves miss the box, so the loops may meet in the middle: the inner ones
// run once, a step wider, and each node of the outer ones tries all their offsets, 64 at a time.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geometry/lattice/lane_kernels.hpp"

namespace knaphull::detail {

/// Loops that meet visit the points in another order.
enum class Loops { nested, meeting };

template <class Word>
class LaneLoops {
 public:
  /// Widths, and the true values of the forms' lanes, must have no more bits than this.
  static constexpr std::size_t most_bits = 8 * sizeof(Word) - 3;

  explicit LaneLoops(Instructions instructions) : instructions_(instructions) {}

  /// Sets the root, the widths and the steps to zero, for the caller to fill.
  void reset(std::size_t rows, std::size_t levels) {
    rows_ = rows;
    levels_ = levels;
    blocks_ = (rows + levels + block_lanes - 1) / block_lanes;
    tables_.assign((levels + 4) * blocks_, {});
  }
  Word* root() { return table(0); }
  Word* step(std::size_t level) { return table(2 + level); }
  Word* widths() { return table(levels_ + 3); }

  /// Adds a zone whose points are not visited. Returns its low ends and its high ends, which start
  /// as those of the box. They may pass the opposite end of the box by one.
  std::pair<Word*, Word*> add_zone() {
    const std::size_t first = tables_.size() / blocks_;
    tables_.resize(tables_.size() + 2 * blocks_);
    std::copy_n(widths(), stride(), table(first + 1));
    return {table(first), table(first + 1)};
  }

  /// Calls `visit(forms)` for each leaf that seems to be in the box and in no zone. It may add
  /// zones, but must run no loops. Returns false, before any visit, if nested loops have more than
  /// `most_nodes` nodes.
  template <class Visit>
  bool run(Loops loops, std::size_t most_nodes, const Visit& visit) {
    work_ = 0;
    // A search that lets the loops meet can split its box instead of filling the memory.
    most_blocks_ = std::size_t{1} << (loops == Loops::meeting ? 17 : 20);
    std::span<Word> parents(root(), stride());
    std::size_t level = 0;
    for (; level < levels_ && !parents.empty(); ++level) {
      if (loops == Loops::meeting && should_meet(level, count(parents), most_nodes)) break;
      if (!expand(parents, level, 0, most_nodes, level % 2)) return false;
      most_nodes -= count(parents);
    }
    if (level == levels_ || parents.empty()) {
      visit_leaves(parents, visit);
      return true;
    }
    std::span<Word> offsets(table(levels_ + 2), stride());
    for (; level < levels_; ++level) {
      const Word wider = (1 << share_bits) - 1;
      if (!expand(offsets, level, wider, most_offsets, 2 + level % 2)) return false;
      dispatch([&](auto kernels) { kernels.round(parents, step(level), rows_ + level); });
    }
    meet(parents, offsets, visit);
    return true;
  }

  /// The blocks that the last run wrote.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  static constexpr std::size_t block_lanes = 64 / sizeof(Word);
  static constexpr std::size_t most_offsets = 2048;
  using Signed = std::make_signed_t<Word>;
  struct alignas(64) Block {
    Word lanes[block_lanes];  // NOLINT(modernize-avoid-c-arrays)
  };

  [[nodiscard]] std::size_t stride() const { return blocks_ * block_lanes; }
  [[nodiscard]] std::size_t count(std::span<const Word> nodes) const {
    return nodes.size() / stride();
  }
  Word* table(std::size_t index) { return tables_[index * blocks_].lanes; }
  Signed width(std::size_t level) { return static_cast<Signed>(widths()[rows_ + level]); }
  static std::size_t most_children(Signed width) {
    return static_cast<std::size_t>(width >> share_bits) + 1;
  }
  // Two buffers for the parents and two for the offsets, which take turns; the marks; and the
  // leaves. A search makes many short-lived sweepers, so they share these.
  static Word* reserve(std::size_t buffer, std::size_t blocks) {
    thread_local std::array<std::vector<Block>, 6> buffers;
    std::vector<Block>& memory = buffers.at(buffer);
    if (memory.size() <= blocks) memory.resize(blocks + 1);
    return memory.front().lanes;
  }

  template <class Use>
  void dispatch(const Use& use) const {
    with_lanes(instructions_, [&]<class Unit>(Unit) {
      constexpr std::size_t bytes = 8 * Unit::count;
      if (blocks_ == 1) return use(LaneKernels<Word, bytes, 1>{stride()});
      if (blocks_ == 2) return use(LaneKernels<Word, bytes, 2>{stride()});
      use(LaneKernels<Word, bytes, 0>{stride()});
    });
  }

  // Whether the offsets would be few beside the parents, and their nodes surely within
  // `most_nodes`.
  bool should_meet(std::size_t level, std::size_t parents, std::size_t most_nodes) {
    const std::size_t few = std::min(8 * parents, most_offsets);
    for (std::size_t offsets = 1, nodes = 0; level < levels_; ++level) {
      offsets *= most_children(width(level)) + 1;
      parents *= most_children(width(level));
      nodes += parents;
      if (offsets > few || nodes > most_nodes) return false;
    }
    return true;
  }

  // Replaces the nodes with their children, unless those are more than `most`.
  bool expand(std::span<Word>& nodes, std::size_t level, Word wider, std::size_t most,
              std::size_t buffer) {
    const Signed reach = width(level) + static_cast<Signed>(wider);
    const std::size_t each = most_children(reach);
    most = std::min({most, count(nodes) * each, most_blocks_ / blocks_});
    if (each * blocks_ > most_blocks_) return false;
    Word* const first = reserve(buffer, (most + each) * blocks_);
    dispatch([&](auto kernels) {
      nodes = {first, kernels.expand(nodes, step(level), rows_ + level, reach, each, first,
                                     first + most * stride())};
    });
    work_ += nodes.size() / block_lanes;
    return count(nodes) <= most;
  }

  void mark(std::span<const Word> offsets, std::uint8_t* bytes) {
    Word* const scales = table(1);
    const std::size_t rows = rows_;
    const std::size_t size = stride();
    std::transform(widths(), widths() + rows, scales, Marks<Word>::scale);
    for (std::size_t index = 0; index * size < offsets.size(); ++index) {
      std::uint8_t* const own = bytes + index / 64 * 64 * rows + index % 64;
      for (std::size_t row = 0; row < rows; ++row) {
        const Word scaled = offsets[index * size + row] * scales[row];
        own[64 * row] = static_cast<std::uint8_t>(scaled >> Marks<Word>::shift);
      }
    }
  }

  template <class Visit>
  void meet(std::span<const Word> parents, std::span<const Word> offsets, const Visit& visit) {
    constexpr std::size_t batch = 128;
    const std::size_t groups = (count(offsets) + 63) / 64;
    auto* const bytes = reinterpret_cast<std::uint8_t*>(reserve(4, groups * rows_));
    Word* const spare = reserve(5, (1 + batch + count(offsets)) * blocks_);
    Word* const first = spare + stride();
    mark(offsets, bytes);
    work_ += count(parents) * (groups + 2) * blocks_ * 4;
    while (!parents.empty()) {
      Word* end = first;
      dispatch([&](auto kernels) {
        const Marks<Word> marks{{table(1), rows_}, bytes};
        for (; !parents.empty() && end < first + batch * stride();
             parents = parents.subspan(stride())) {
          end = kernels.add_offsets(parents.data(), offsets, marks, spare, end);
        }
      });
      visit_leaves({first, end}, visit);
    }
  }

  template <class Visit>
  void visit_leaves(std::span<const Word> leaves, const Visit& visit) {
    work_ += leaves.size() / block_lanes;
    for (std::size_t done = 0, all = count(leaves); done < all; done += 64) {
      const Word* const first = &leaves[done * stride()];
      std::uint64_t open = ~std::uint64_t{0} >> (64 - std::min<std::size_t>(all - done, 64));
      // Zone 0 is the box.
      for (std::size_t zone = 0; open != 0; open &= open - 1) {
        dispatch([&](auto kernels) {
          for (; open != 0 && (levels_ + 2 + 2 * zone) * blocks_ < tables_.size(); ++zone) {
            const std::uint64_t beyond =
                kernels.outside(table(levels_ + 2 + 2 * zone), first, open);
            open = zone == 0 ? open ^ beyond : beyond;
          }
        });
        if (open == 0) break;
        visit(std::span<const Word>(first + std::countr_zero(open) * stride() + rows_, levels_));
      }
    }
  }

  Instructions instructions_;
  std::size_t rows_ = 0;
  std::size_t levels_ = 0;
  std::size_t blocks_ = 0;
  std::size_t most_blocks_ = 0;
  std::size_t work_ = 0;
  /// The root, the marks' scales, each level's step, and then the ends of the box and of each zone.
  std::vector<Block> tables_;
};

}  // namespace knaphull::detail
