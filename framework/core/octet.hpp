#pragma once

#include <cstring>

// Always inlined, so it uses the registers of the function that calls it. No result depends on which those are.
#define TAKT_INLINE inline __attribute__((always_inline))

// Compiled twice, and chosen when the program starts. Clang refuses to pass an octet from such a copy to plain code,
// and the thread sanitizer is not yet running when the choice is made.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define TAKT_WIDEST __attribute__((target_clones("avx2", "default")))
#else
#define TAKT_WIDEST
#endif

namespace takt {

/// Eight numbers that are computed together.
using Octet = float __attribute__((vector_size(32)));
using WholeOctet = int __attribute__((vector_size(32)));

inline constexpr WholeOctet kOctetSteps = {0, 1, 2, 3, 4, 5, 6, 7};

TAKT_INLINE Octet last_of(Octet octet) { return __builtin_shufflevector(octet, octet, 7, 7, 7, 7, 7, 7, 7, 7); }
TAKT_INLINE Octet octet_of(float value) {
  const Octet first{value};
  return __builtin_shufflevector(first, first, 0, 0, 0, 0, 0, 0, 0, 0);
}
TAKT_INLINE Octet lesser(Octet a, Octet b) { return a < b ? a : b; }
TAKT_INLINE Octet greater(Octet a, Octet b) { return a > b ? a : b; }

/// Each float plus those before it.
TAKT_INLINE Octet running_sum(Octet octet) {
  octet += __builtin_shufflevector(octet, Octet{}, 8, 0, 10, 2, 12, 4, 14, 6);
  octet += __builtin_shufflevector(Octet{}, octet, 0, 0, 9, 9, 4, 4, 13, 13);
  const Octet first_half = __builtin_shufflevector(octet, octet, 3, 3, 3, 3, 3, 3, 3, 3);
  return octet + __builtin_shufflevector(first_half, Octet{}, 8, 9, 10, 11, 4, 5, 6, 7);
}

TAKT_INLINE Octet load_octet(const float* from) {
  Octet octet;
  std::memcpy(&octet, from, sizeof octet);
  return octet;
}
/// Unlike a store by memcpy, this cannot change anything but floats, so pointers stay in their registers.
TAKT_INLINE void store_octet(float* to, Octet octet) {
  // NOLINTNEXTLINE(modernize-use-using): with `using`, clang drops the alignment.
  typedef float Unaligned __attribute__((vector_size(32), aligned(4)));
  *reinterpret_cast<Unaligned*>(to) = octet;
}

}  // namespace takt
