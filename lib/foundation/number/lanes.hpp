// Loops on vector registers, compiled for several instruction sets and chosen at run time.
#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace knaphull::detail {

/// Each gives the same results. A processor that has one has those before it.
enum class Instructions { portable, avx2, avx512 };

/// As many 64-bit words as one register holds.
template <std::size_t Count>
struct Lanes {
  static constexpr std::size_t count = Count;
  // GCC ignores a vector size that depends on a template's argument in an alias declaration.
  typedef std::uint64_t Words __attribute__((vector_size(8 * Count), may_alias));
};

/// Whether any 64-bit word of the register at `words` has one of the `bits`.
template <std::size_t Count>
bool has_any(Lanes<Count> /*lanes*/, const void* words, std::uint64_t bits) {
  const auto& all = *static_cast<const typename Lanes<Count>::Words*>(words);
  std::uint64_t found = 0;
  for (std::size_t w = 0; w < Count; ++w) found |= all[w];
  return (found & bits) != 0;
}

/// A bit for each byte of the register at `bytes` that has none of the `bits`.
template <std::size_t Count>
std::uint64_t bytes_without(Lanes<Count> /*lanes*/, const void* bytes, std::uint8_t bits) {
  std::uint64_t found = 0;
  for (std::size_t i = 0; i < 8 * Count; ++i) {
    found |= static_cast<std::uint64_t>((static_cast<const std::uint8_t*>(bytes)[i] & bits) == 0)
             << i;
  }
  return found;
}

#ifdef __x86_64__

[[gnu::target("avx2")]] inline std::uint64_t bytes_without(Lanes<4> /*lanes*/, const void* bytes,
                                                           std::uint8_t bits) {
  const __m256i kept =
      *static_cast<const __m256i*>(bytes) & _mm256_set1_epi8(static_cast<char>(bits));
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(kept, __m256i{})));
}

[[gnu::target("avx512bw")]] inline std::uint64_t bytes_without(Lanes<8> /*lanes*/,
                                                               const void* bytes,
                                                               std::uint8_t bits) {
  return _mm512_testn_epi8_mask(*static_cast<const __m512i*>(bytes),
                                _mm512_set1_epi8(static_cast<char>(bits)));
}

[[gnu::target("avx2")]] inline bool has_any(Lanes<4> /*lanes*/, const void* words,
                                            std::uint64_t bits) {
  const __m256i mask = _mm256_set1_epi64x(static_cast<std::int64_t>(bits));
  return _mm256_testz_si256(*static_cast<const __m256i*>(words), mask) == 0;
}

[[gnu::target("avx512f")]] inline bool has_any(Lanes<8> /*lanes*/, const void* words,
                                               std::uint64_t bits) {
  const __m512i mask = _mm512_set1_epi64(static_cast<std::int64_t>(bits));
  return _mm512_test_epi64_mask(*static_cast<const __m512i*>(words), mask) != 0;
}

inline Instructions best_instructions() {
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) {
    return Instructions::portable;
  }
  return __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
                 __builtin_cpu_supports("avx512bw")
             ? Instructions::avx512
             : Instructions::avx2;
}

template <class Loop>
[[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] void run_on_avx2(const Loop& loop) {
  loop(Lanes<4>());
}

template <class Loop>
[[gnu::target("avx512f,avx512bw,avx512dq,avx512vl,bmi,bmi2,popcnt"), gnu::flatten]] void
run_on_avx512(const Loop& loop) {
  loop(Lanes<8>());
}

#else

inline Instructions best_instructions() { return Instructions::portable; }

#endif

/// Calls `loop(Lanes<N>())`, with all that it calls inlined and compiled for the instructions.
/// Pass Words by reference only: by value their convention depends on the instructions.
template <class Loop>
void with_lanes([[maybe_unused]] Instructions instructions, const Loop& loop) {
#ifdef __x86_64__
  if (instructions == Instructions::avx512) return run_on_avx512(loop);
  if (instructions == Instructions::avx2) return run_on_avx2(loop);
#endif
  loop(Lanes<2>());
}

}  // namespace knaphull::detail
