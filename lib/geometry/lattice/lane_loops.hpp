// The nested loops of a sweep on vector registers, in arithmetic modulo a machine word.
//
// A node is an array of lanes: rows, and then the form of each level. Each lane counts from the low
// end of its range. Loops are a few steps long, so their ends cannot be predicted. Nodes therefore
// move in batches: each writes as many children as any can have, and the next overwrites the rest.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "foundation/number/lanes.hpp"

namespace knaphull::detail {

/// Levels have the denominator 2^8: rounding their shares to it widens them by about 1%.
constexpr int share_bits = 8;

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
    tables_.assign((levels + 3) * blocks_, {});
  }
  Word* root() { return table(0); }
  Word* step(std::size_t level) { return table(1 + level); }
  Word* widths() { return table(levels_ + 2); }

  /// Adds a zone whose points are not visited. Returns its low ends and its high ends, which start
  /// as those of the box. They may pass the opposite end of the box by one.
  std::pair<Word*, Word*> add_zone() {
    const std::size_t first = tables_.size() / blocks_;
    tables_.resize(tables_.size() + 2 * blocks_);
    std::copy_n(widths(), stride(), table(first + 1));
    return {table(first), table(first + 1)};
  }

  /// Calls `visit(forms)` for each leaf that seems to be in the box and in no zone, in order. It
  /// may add zones. Returns false once `nodes` has passed `most_nodes`.
  template <class Visit>
  bool run(std::size_t& nodes, std::size_t most_nodes, const Visit& visit) {
    if (!make_queues()) return false;
    for (std::size_t depth = 0;;) {
      if (queues_[depth].next == queues_[depth].end) {
        if (depth-- == 0) return true;
        continue;
      }
      dispatch([&]<class Shape>(Shape) { nodes += expand<Shape>(depth); });
      if (nodes > most_nodes) return false;
      if (depth + 1 < levels_) {
        ++depth;
        continue;
      }
      const auto [first, next, end] = queues_.back();
      const std::size_t leaves = static_cast<std::size_t>(end - first) / stride();
      for (std::size_t done = 0; done < leaves; done += 64) {
        visit_leaves(first + done * stride(), std::min<std::size_t>(leaves - done, 64), visit);
      }
    }
  }

 private:
  static constexpr std::size_t block_lanes = 64 / sizeof(Word);
  static constexpr std::size_t batch = 60;
  static constexpr std::size_t most_blocks = std::size_t{1} << 20;
  using Signed = std::make_signed_t<Word>;
  struct alignas(64) Block {
    Word lanes[block_lanes];  // NOLINT(modernize-avoid-c-arrays)
  };
  struct Queue {
    Word* begin;
    Word* next;
    Word* end;
  };
  /// Registers of `Bytes`, and nodes of `Blocks` blocks, or of any number if that is zero.
  template <std::size_t Bytes, std::size_t Blocks>
  struct Sizes {
    typedef Word Register __attribute__((vector_size(Bytes), may_alias));
    static std::size_t registers(std::size_t blocks) {
      return (Blocks == 0 ? blocks : Blocks) * (64 / Bytes);
    }
  };

  [[nodiscard]] std::size_t stride() const { return blocks_ * block_lanes; }
  Word* table(std::size_t index) { return tables_[index * blocks_].lanes; }
  std::size_t most_children(std::size_t level) {
    const auto width = static_cast<Signed>(widths()[rows_ + level]);
    return static_cast<std::size_t>(width >> share_bits) + 1;
  }

  bool make_queues() {
    std::size_t total = 0;
    for (std::size_t level = 0; level < levels_; ++level) {
      total += (batch + most_children(level)) * blocks_;
    }
    if (total > most_blocks) return false;
    if (nodes_.size() < total + blocks_) nodes_.resize(total + blocks_);
    Word* start = nodes_.front().lanes;
    std::copy_n(root(), stride(), start);
    queues_.assign(1, {start, start, start + stride()});
    start += stride();
    for (std::size_t level = 0; level < levels_; ++level) {
      queues_.push_back({start, start, start});
      start += (batch + most_children(level)) * stride();
    }
    return true;
  }

  template <class Loop>
  void dispatch(const Loop& loop) const {
    with_lanes(instructions_, [&]<class Unit>(Unit) {
      constexpr std::size_t bytes = 8 * Unit::count;
      if (blocks_ == 1) return loop(Sizes<bytes, 1>());
      blocks_ == 2 ? loop(Sizes<bytes, 2>()) : loop(Sizes<bytes, 0>());
    });
  }

  // Refills the next queue, and returns how many nodes it got.
  template <class Shape>
  std::size_t expand(std::size_t level) {
    using Register = typename Shape::Register;
    const std::size_t registers = Shape::registers(blocks_);
    const std::size_t lane = rows_ + level;
    const std::size_t most = most_children(level);
    const auto width = static_cast<Signed>(widths()[lane]);
    const auto* steps = reinterpret_cast<const Register*>(step(level));
    auto* parent = reinterpret_cast<Register*>(queues_[level].next);
    auto* const last = reinterpret_cast<Register*>(queues_[level].end);
    auto* const first = reinterpret_cast<Register*>(queues_[level + 1].begin);
    Register* child = first;
    for (; parent != last && child < first + batch * registers; parent += registers) {
      const auto form = static_cast<Signed>(reinterpret_cast<const Word*>(parent)[lane]);
      const Signed back = form >> share_bits;
      for (std::size_t j = 0; j < registers; ++j) {
        const Register step = steps[j];
        Register value = parent[j] - step * static_cast<Word>(back);
        for (std::size_t t = 0; t < most; ++t, value += step) child[t * registers + j] = value;
      }
      child += static_cast<std::size_t>(((width - form) >> share_bits) + back + 1) * registers;
    }
    queues_[level].next = reinterpret_cast<Word*>(parent);
    queues_[level + 1].next = queues_[level + 1].begin;
    queues_[level + 1].end = reinterpret_cast<Word*>(child);
    return static_cast<std::size_t>(child - first) / registers;
  }

  // Those of the leaves `chosen` from `first` on that are outside a zone. Zone 0 is the box.
  template <class Shape>
  std::uint64_t outside(std::size_t zone, const Word* first, std::uint64_t chosen) {
    using Register = typename Shape::Register;
    constexpr std::uint64_t sign_bits = sizeof(Word) == 4 ? 0x8000'0000'8000'0000 : 1ULL << 63;
    const std::size_t registers = Shape::registers(blocks_);
    const auto* low = reinterpret_cast<const Register*>(table(levels_ + 1 + 2 * zone));
    const Register* high = low + registers;
    std::uint64_t found = 0;
    for (; chosen != 0; chosen &= chosen - 1) {
      const auto index = static_cast<std::size_t>(std::countr_zero(chosen));
      const Register* leaf = reinterpret_cast<const Register*>(first) + index * registers;
      alignas(sizeof(Register)) Register signs = {};
      for (std::size_t j = 0; j < registers; ++j) signs |= (leaf[j] - low[j]) | (high[j] - leaf[j]);
      const bool is_outside = has_any(Lanes<sizeof(Register) / 8>(), &signs, sign_bits);
      found |= static_cast<std::uint64_t>(is_outside) << index;
    }
    return found;
  }

  template <class Visit>
  void visit_leaves(const Word* first, std::size_t count, const Visit& visit) {
    std::uint64_t open = ~std::uint64_t{0} >> (64 - count);
    for (std::size_t zone = 0; open != 0; open &= open - 1) {
      dispatch([&]<class Shape>(Shape) {
        for (; open != 0 && (levels_ + 1 + 2 * zone) * blocks_ < tables_.size(); ++zone) {
          const std::uint64_t beyond = outside<Shape>(zone, first, open);
          open = zone == 0 ? open ^ beyond : beyond;
        }
      });
      if (open == 0) return;
      const auto index = static_cast<std::size_t>(std::countr_zero(open));
      visit(std::span<const Word>(first + index * stride() + rows_, levels_));
    }
  }

  Instructions instructions_;
  std::size_t rows_ = 0;
  std::size_t levels_ = 0;
  std::size_t blocks_ = 0;
  /// The root, each level's step, and then the low and the high ends of the box and of each zone.
  std::vector<Block> tables_;
  std::vector<Block> nodes_;
  /// The root's, and one for each level.
  std::vector<Queue> queues_;
};

}  // namespace knaphull::detail
