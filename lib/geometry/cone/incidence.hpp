// Which rays are tight on which rows, kept both by ray and by row.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace knaphull::detail {

/// The rows `64 index + bit`.
struct RowWord {
  std::uint64_t bits;
  std::uint32_t index;
};

/// A set of rows is its words that are not zero, by rising index.
using RowSet = std::span<const RowWord>;

/// `row` must come after every row of the set.
inline void append_row(std::vector<RowWord>& set, std::size_t row) {
  const auto index = static_cast<std::uint32_t>(row / 64);
  if (set.empty() || set.back().index != index) set.push_back({0, index});
  set.back().bits |= std::uint64_t{1} << row % 64;
}

template <class Visit>
void for_each_row(RowSet set, Visit visit) {
  for (const RowWord& word : set) {
    for (std::uint64_t bits = word.bits; bits != 0; bits &= bits - 1) {
      visit(std::size_t{word.index} * 64 + static_cast<std::size_t>(std::countr_zero(bits)));
    }
  }
}

/// One bit for each of 512 rays in a row of slots.
struct alignas(64) RayBlock {
  static constexpr std::size_t rays = 512;
  std::array<std::uint64_t, rays / 64> words = {};
};

/// Rays take slots in the order of their making, so neighbours tend to share a block, and most
/// blocks have no ray on most rows. Those share the empty block, number 0.
class Incidence {
 public:
  Incidence() = default;
  Incidence(std::size_t rows, std::size_t capacity);

  [[nodiscard]] std::size_t slots() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t capacity() const { return stride_ * RayBlock::rays; }
  [[nodiscard]] std::size_t blocks() const { return live_.size(); }
  [[nodiscard]] std::size_t bytes() const;

  /// Gives the next slot to a ray with this tight set.
  void add(RowSet tight);
  void remove(std::size_t slot) { word_of(live_[slot / RayBlock::rays], slot) &= ~bit_of(slot); }

  [[nodiscard]] bool is_live(std::size_t slot) const {
    return has(live_[slot / RayBlock::rays], slot);
  }
  [[nodiscard]] bool is_tight(std::size_t slot, std::size_t row) const {
    return has(pool_[column(row)[slot / RayBlock::rays]], slot);
  }
  [[nodiscard]] RowSet tight(std::size_t slot) const {
    return {words_.data() + starts_[slot], words_.data() + starts_[slot + 1]};
  }
  [[nodiscard]] const RayBlock& live(std::size_t block) const { return live_[block]; }
  /// For each block of slots, the number in the pool of its rays on `row`.
  [[nodiscard]] const std::uint32_t* column(std::size_t row) const {
    return &numbers_[row * stride_];
  }
  [[nodiscard]] const RayBlock* pool() const { return pool_.data(); }

  static bool has(const RayBlock& block, std::size_t slot) {
    return (block.words[slot % RayBlock::rays / 64] & bit_of(slot)) != 0;
  }
  static void set(RayBlock& block, std::size_t slot) { word_of(block, slot) |= bit_of(slot); }

 private:
  static std::uint64_t bit_of(std::size_t slot) { return std::uint64_t{1} << slot % 64; }
  static std::uint64_t& word_of(RayBlock& block, std::size_t slot) {
    return block.words[slot % RayBlock::rays / 64];
  }

  std::size_t stride_ = 0;
  std::vector<RowWord> words_;
  std::vector<std::size_t> starts_ = {0};
  std::vector<RayBlock> live_;
  std::vector<std::uint32_t> numbers_;
  std::vector<RayBlock> pool_ = {RayBlock()};
};

}  // namespace knaphull::detail
