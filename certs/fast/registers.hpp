// Vector registers, the widest that the processor has.
#pragma once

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
  static std::size_t bytes =
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") ? 64
      : __builtin_cpu_supports("avx2")                                         ? 32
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

/// A bit for each byte of the register at `bytes` that is below 32.
template <std::size_t Bytes>
std::uint64_t small_bytes(const void* bytes) {
  std::uint64_t found = 0;
  for (std::size_t i = 0; i < Bytes; ++i) {
    found |= static_cast<std::uint64_t>(static_cast<const std::uint8_t*>(bytes)[i] < 32) << i;
  }
  return found;
}

#ifdef __x86_64__
template <>
[[gnu::target("avx2")]] inline std::uint64_t small_bytes<32>(const void* bytes) {
  const __m256i tops = *static_cast<const __m256i*>(bytes) & _mm256_set1_epi8(-32);
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(tops, __m256i{})));
}

template <>
[[gnu::target("avx512bw")]] inline std::uint64_t small_bytes<64>(const void* bytes) {
  return _mm512_testn_epi8_mask(*static_cast<const __m512i*>(bytes), _mm512_set1_epi8(-32));
}

template <>
[[gnu::target("avx2")]] inline bool has_any<32>(const void* words, std::int64_t bits) {
  return _mm256_testz_si256(*static_cast<const __m256i*>(words), _mm256_set1_epi64x(bits)) == 0;
}

template <>
[[gnu::target("avx512f")]] inline bool has_any<64>(const void* words, std::int64_t bits) {
  return _mm512_test_epi64_mask(*static_cast<const __m512i*>(words), _mm512_set1_epi64(bits)) != 0;
}
#endif

#ifdef __x86_64__
template <class Use>
[[gnu::target("avx2"), gnu::flatten]] void use_avx2(const Use& use) {
  use(std::integral_constant<std::size_t, 32>());
}

template <class Use>
[[gnu::target("avx512dq,avx512bw"), gnu::flatten]] void use_avx512(const Use& use) {
  use(std::integral_constant<std::size_t, 64>());
}
#endif

/// Calls `use` with the bytes of a register, compiled for those registers.
template <class Use>
void with_registers(const Use& use) {
#ifdef __x86_64__
  if (register_bytes() == 64) return use_avx512(use);
  if (register_bytes() == 32) return use_avx2(use);
#endif
  use(std::integral_constant<std::size_t, 16>());
}

}  // namespace knaphull::certs
