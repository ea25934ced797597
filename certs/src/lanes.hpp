// The two inner loops of the sieve, on the widest registers that the processor has.
//
// A node is an array of words that fills whole blocks. All arithmetic is modulo a word.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace knaphull::certs {

constexpr std::size_t block_bytes = 64;

/// 16, 32 or 64. Tests lower it, to run what other processors do.
inline std::size_t& register_bytes() {
#ifdef __x86_64__
  static std::size_t bytes = __builtin_cpu_supports("avx512dq") ? 64
                             : __builtin_cpu_supports("avx2")   ? 32
                                                                : 16;
#else
  static std::size_t bytes = 16;
#endif
  return bytes;
}

template <class Word, std::size_t Bytes>
struct Vector {
  // GCC ignores a vector size that depends on a template's argument in an alias declaration.
  typedef Word Type __attribute__((vector_size(Bytes), may_alias));
};

/// Whether any 64-bit word of the register at `words` has one of the `bits`.
template <std::size_t Bytes>
bool has_any(const void* words, std::int64_t bits) {
  const auto& pair = *static_cast<const Vector<std::int64_t, 16>::Type*>(words);
  return ((pair[0] | pair[1]) & bits) != 0;
}

#ifdef __x86_64__
template <>
[[gnu::target("avx2")]] inline bool has_any<32>(const void* words, std::int64_t bits) {
  return _mm256_testz_si256(*static_cast<const __m256i*>(words), _mm256_set1_epi64x(bits)) == 0;
}

template <>
[[gnu::target("avx512f")]] inline bool has_any<64>(const void* words, std::int64_t bits) {
  return _mm512_test_epi64_mask(*static_cast<const __m512i*>(words), _mm512_set1_epi64(bits)) != 0;
}
#endif

template <class Word>
struct Nodes {
  Word* begin;
  Word* end;
};

/// `Blocks` is that of a node, or 0 if only `words` says so.
template <class Word, std::size_t Bytes, std::size_t Blocks>
struct Loops {
  using Register = typename Vector<Word, Bytes>::Type;
  using Signed = std::make_signed_t<Word>;

  /// Gives each parent the children `parent + t * step` whose word `lane` is in `0..width`. That
  /// word of `step` is `2^shift`. It takes parents until `children.end` is at `enough`.
  void expand(Nodes<Word>& parents, Nodes<Word>& children, const Word* enough, const Word* step,
              std::size_t lane, Signed width, int shift) const {
    const auto most = static_cast<std::size_t>(width >> shift) + 1;
    const std::size_t size = node_words();
    auto [parent, last] = parents;
    Word* child = children.begin;
    for (; parent != last && child < enough; parent += size) {
      const auto form = static_cast<Signed>(parent[lane]);
      const Signed back = form >> shift;
      // Writing as many as any parent has, to be overwritten, saves an unpredictable branch.
      for (std::size_t j = 0; j < size; j += lanes) {
        const Register change = at(step + j);
        Register value = at(parent + j) - change * static_cast<Word>(back);
        for (std::size_t t = 0; t < most; ++t, value += change) at(child + t * size + j) = value;
      }
      child += static_cast<std::size_t>(((width - form) >> shift) + back + 1) * size;
    }
    parents.begin = parent;
    children.end = child;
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

template <class Word, std::size_t Bytes, class Use>
void use_loops(std::size_t words, const Use& use) {
  if (words * sizeof(Word) == block_bytes) return use(Loops<Word, Bytes, 1>{words});
  if (words * sizeof(Word) == 2 * block_bytes) return use(Loops<Word, Bytes, 2>{words});
  use(Loops<Word, Bytes, 0>{words});
}

#ifdef __x86_64__
template <class Word, class Use>
[[gnu::target("avx2"), gnu::flatten]] void use_avx2(std::size_t words, const Use& use) {
  use_loops<Word, 32>(words, use);
}

template <class Word, class Use>
[[gnu::target("avx512dq"), gnu::flatten]] void use_avx512(std::size_t words, const Use& use) {
  use_loops<Word, 64>(words, use);
}
#endif

/// Calls `use` with the Loops for nodes of so many words.
template <class Word, class Use>
void with_loops(std::size_t words, const Use& use) {
#ifdef __x86_64__
  if (register_bytes() == 64) return use_avx512<Word>(words, use);
  if (register_bytes() == 32) return use_avx2<Word>(words, use);
#endif
  use_loops<Word, 16>(words, use);
}

}  // namespace knaphull::certs
