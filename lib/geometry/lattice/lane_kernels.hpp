// The innermost loops of a sweep, for registers of `Bytes` and arithmetic modulo a word.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include "foundation/number/lanes.hpp"

namespace knaphull::detail {

/// Levels have the denominator 2^8: rounding their shares to it widens them by about 1%.
constexpr int share_bits = 8;

/// A row's mark is the top byte of its word times a scale. The marks of two words that add up to a
/// value within `0..width` add up, with 1 for the carry, to less than 32.
template <class Word>
struct Marks {
  static constexpr int shift = 8 * sizeof(Word) - 8;
  static Word scale(Word width) { return (Word{93} << shift) / (3 * width + 1); }

  std::span<const Word> scales;
  /// For each 64 nodes and each row, 64 marks.
  const std::uint8_t* bytes;
};

/// A node fills `Blocks` blocks of 64 bytes, or `any_stride` words if that is zero.
template <class Word, std::size_t Bytes, std::size_t Blocks>
struct LaneKernels {
  using Signed = std::make_signed_t<Word>;
  typedef Word Register __attribute__((vector_size(Bytes), may_alias));
  typedef std::uint8_t Octets __attribute__((vector_size(Bytes), may_alias));
  static constexpr std::size_t lanes = Bytes / sizeof(Word);

  /// Writes from `child` on each `parent + t * step` whose word `lane` is in `0..width`, and stops
  /// once past `enough`. Loops are a few steps long, so their ends cannot be predicted. Each parent
  /// therefore writes `most` children, and the next overwrites those that are too many.
  Word* expand(std::span<const Word> parents, const Word* step, std::size_t lane, Signed width,
               std::size_t most, Word* child, const Word* enough) const {
    for (std::size_t start = 0; start < parents.size() && child <= enough; start += stride()) {
      const auto form = static_cast<Signed>(parents[start + lane]);
      const auto back = static_cast<Word>(form >> share_bits);
      for (std::size_t j = 0; j < stride(); j += lanes) {
        const Register change = at(step + j);
        Register value = at(&parents[start + j]) - change * back;
        for (std::size_t t = 0; t < most; ++t, value += change)
          at(child + t * stride() + j) = value;
      }
      const Signed first = form & ((1 << share_bits) - 1);
      child += static_cast<std::size_t>(((width - first) >> share_bits) + 1) * stride();
    }
    return child;
  }

  /// Moves each node along `step` until its word `lane` is less than one step below zero.
  void round(std::span<Word> nodes, const Word* step, std::size_t lane) const {
    for (std::size_t start = 0; start < nodes.size(); start += stride()) {
      const auto steps =
          static_cast<Word>(static_cast<Signed>(0 - nodes[start + lane]) >> share_bits);
      for (std::size_t j = 0; j < stride(); j += lanes)
        at(&nodes[start + j]) += at(step + j) * steps;
    }
  }

  /// Writes from `sum` on each `parent + offset` that the offsets' marks allow to be in the box.
  Word* add_offsets(const Word* parent, std::span<const Word> offsets, Marks<Word> marks,
                    Word* spare, Word* sum) const {
    for (std::size_t j = 0; j < stride(); j += lanes) {
      const Register own = at(parent + j) * at(marks.scales.data() + j) >> Marks<Word>::shift;
      at(spare + j) = ((own + 1) & 255) * (~Word{0} / 255);
    }
    const Octets* bytes =
        reinterpret_cast<const Octets*>(marks.bytes);  // NOLINT(modernize-use-auto)
    for (std::size_t start = 0; start < offsets.size(); start += 64 * stride()) {
      alignas(Bytes) Octets seen[64 / Bytes] = {};  // NOLINT(modernize-avoid-c-arrays)
      for (std::size_t row = 0; row < marks.scales.size(); ++row) {
        for (Octets& part : seen) part |= *bytes++ + Octets(Register{} + spare[row]);
      }
      std::uint64_t near = 0;
      for (std::size_t part = 0; part < 64 / Bytes; ++part) {
        near |= bytes_without(Lanes<Bytes / 8>(), &seen[part], 0xe0) << part * Bytes;
      }
      near &= ~std::uint64_t{0} >>
              (64 - std::min<std::size_t>((offsets.size() - start) / stride(), 64));
      for (; near != 0; near &= near - 1, sum += stride()) {
        const Word* offset = &offsets[start + std::countr_zero(near) * stride()];
        for (std::size_t j = 0; j < stride(); j += lanes)
          at(sum + j) = at(parent + j) + at(offset + j);
      }
    }
    return sum;
  }

  /// Those of the nodes `chosen` from `first` on that are outside a zone: its low ends, then its
  /// high ends.
  std::uint64_t outside(const Word* zone, const Word* first, std::uint64_t chosen) const {
    constexpr std::uint64_t sign_bits = sizeof(Word) == 4 ? 0x8000'0000'8000'0000 : 1ULL << 63;
    std::uint64_t found = 0;
    for (; chosen != 0; chosen &= chosen - 1) {
      const auto index = static_cast<std::size_t>(std::countr_zero(chosen));
      const Word* node = first + index * stride();
      alignas(Bytes) Register signs = {};
      for (std::size_t j = 0; j < stride(); j += lanes) {
        signs |= (at(node + j) - at(zone + j)) | (at(zone + stride() + j) - at(node + j));
      }
      found |= static_cast<std::uint64_t>(has_any(Lanes<Bytes / 8>(), &signs, sign_bits)) << index;
    }
    return found;
  }

  static Register& at(Word* words) { return *reinterpret_cast<Register*>(words); }
  static const Register& at(const Word* words) { return *reinterpret_cast<const Register*>(words); }
  [[nodiscard]] std::size_t stride() const {
    return Blocks == 0 ? any_stride : Blocks * 64 / sizeof(Word);
  }

  std::size_t any_stride;
};

}  // namespace knaphull::detail
