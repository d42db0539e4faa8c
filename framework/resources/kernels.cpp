#include "framework/resources/kernels.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <string_view>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace takt {
namespace {

inline std::int16_t most_load(const Lane& lane, const std::int64_t* levels) {
  return static_cast<std::int16_t>(std::max<std::int64_t>(0, levels[lane.row] - lane.need));
}

/// Looks at a window from its far end, so that one blocked slot rules out as many starts as it can.
int fit_scalar(const std::int16_t* loads, std::span<const Lane> lanes, const std::int64_t* levels, int from, int last,
               int duration) {
  int start = from;
  for (int clear_to = from; start <= last;) {
    int slot = start + duration - 1;
    const auto blocked = [&](const Lane& lane) { return loads[lane.offset + slot] > most_load(lane, levels); };
    while (slot >= clear_to && std::ranges::none_of(lanes, blocked)) --slot;
    if (slot < clear_to) break;
    clear_to = start + duration;
    start = slot + 1;
  }
  return start;
}

void update_scalar(std::int16_t* loads, std::span<const Lane> lanes, int start, int duration, int sign) {
  for (const Lane& lane : lanes) {
    for (std::int16_t& load : std::span(loads + lane.offset + start, duration)) {
      load = static_cast<std::int16_t>(load + sign * lane.take);
    }
  }
}

#if defined(__x86_64__)

// Every load and store is aligned, so that a fit can take its data straight from the update before it.
#define TAKT_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt")))

TAKT_AVX2 inline std::uint32_t to_bits(__m256i low, __m256i high) {
  return _mm256_movemask_epi8(_mm256_permute4x64_epi64(_mm256_packs_epi16(low, high), 0xD8));
}

/// A bit for each blocked slot of two blocks.
TAKT_AVX2 inline std::uint64_t blocked_slots(const std::int16_t* blocks, std::span<const Lane> lanes,
                                             const std::int64_t* levels) {
  __m256i a = _mm256_setzero_si256(), b = a, c = a, d = a;
  for (const Lane& lane : lanes) {
    const auto* row = reinterpret_cast<const __m256i*>(blocks + lane.offset);
    const __m256i most = _mm256_set1_epi16(most_load(lane, levels));
    a |= _mm256_cmpgt_epi16(row[0], most);
    b |= _mm256_cmpgt_epi16(row[1], most);
    c |= _mm256_cmpgt_epi16(row[2], most);
    d |= _mm256_cmpgt_epi16(row[3], most);
  }
  return to_bits(a, b) | std::uint64_t{to_bits(c, d)} << kBlock;
}

/// Finds a run of free bits by doubling its length, with no branch on the data.
TAKT_AVX2 inline int fit_short(const std::int16_t* loads, std::span<const Lane> lanes, const std::int64_t* levels,
                               int from, int last, int duration) {
  int base = from & -kBlock;
  for (std::uint64_t wanted = ~std::uint64_t{0} << (from - base); base <= last;) {
    const std::uint64_t blocked = blocked_slots(loads + base, lanes, levels);
    std::uint64_t runs = ~blocked & wanted;
    for (int covered = 1; covered < kBlock; covered *= 2) runs &= runs >> std::clamp(duration - covered, 0, covered);
    if (runs != 0) return base + std::countr_zero(runs);
    base += blocked >> 63 != 0 ? 2 * kBlock : kBlock;
    wanted = ~std::uint64_t{0};
  }
  return last + 1;
}

TAKT_AVX2 int fit_avx2(const std::int16_t* loads, std::span<const Lane> lanes, const std::int64_t* levels, int from,
                       int last, int duration) {
  if (duration <= kBlock) return fit_short(loads, lanes, levels, from, last, duration);
  int start = from;
  for (int clear_to = from; start <= last;) {
    const int end = start + duration;
    int base = std::max(0, (end - 1 - kBlock) & -kBlock);
    std::uint64_t blocked = _bzhi_u64(blocked_slots(loads + base, lanes, levels), end - base);
    while (blocked == 0 && base > clear_to) {
      const int below = std::max(0, base - 2 * kBlock);
      blocked = _bzhi_u64(blocked_slots(loads + below, lanes, levels), base - below);
      base = below;
    }
    const int after_blocked = base + 64 - std::countl_zero(blocked);
    if (blocked == 0 || after_blocked <= start) break;
    clear_to = end;
    start = after_blocked;
  }
  return start;
}

TAKT_AVX2 void update_avx2(std::int16_t* loads, std::span<const Lane> lanes, int start, int duration, int sign) {
  constexpr int kWidth = 16;
  const int base = start & -kWidth;
  const __m256i slots = _mm256_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const __m256i signs = _mm256_set1_epi16(static_cast<std::int16_t>(sign));
  for (int at = base; at < start + duration; at += 2 * kWidth) {
    const auto first = static_cast<std::int16_t>(std::max(start - at, 0));
    const auto end = static_cast<std::int16_t>(std::min(start + duration - at, 2 * kWidth));
    const __m256i from = _mm256_set1_epi16(first);
    const __m256i to = _mm256_set1_epi16(end);
    const __m256i later = _mm256_add_epi16(slots, _mm256_set1_epi16(kWidth));
    const __m256i low = _mm256_andnot_si256(_mm256_cmpgt_epi16(from, slots), _mm256_cmpgt_epi16(to, slots)) & signs;
    const __m256i high = _mm256_cmpgt_epi16(to, later) & signs;
    for (const Lane& lane : lanes) {
      auto* row = reinterpret_cast<__m256i*>(loads + lane.offset + at);
      const __m256i take = _mm256_set1_epi16(lane.take);
      row[0] = _mm256_add_epi16(row[0], _mm256_sign_epi16(take, low));
      row[1] = _mm256_add_epi16(row[1], _mm256_sign_epi16(take, high));
    }
  }
}

#endif

const Kernels& choose_kernels() {
  const char* asked = std::getenv("TAKT_KERNELS");
  if (asked != nullptr && std::string_view(asked) == "scalar") return scalar_kernels();
#if defined(__x86_64__)
  static constexpr Kernels kAvx2{"avx2", fit_avx2, update_avx2};
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) return kAvx2;
#endif
  return scalar_kernels();
}

}  // namespace

const Kernels& scalar_kernels() {
  static constexpr Kernels kScalar{"scalar", fit_scalar, update_scalar};
  return kScalar;
}

const Kernels& best_kernels() {
  static const Kernels& chosen = choose_kernels();
  return chosen;
}

}  // namespace takt
