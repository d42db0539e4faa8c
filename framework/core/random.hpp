#pragma once

#include <cassert>
#include <cstdint>
#include <iterator>
#include <utility>

#include "framework/core/numbers.hpp"

namespace takt {

/// SplitMix64. The distributions are our own because the standard library's differ between vendors, and a seed
/// must mean the same everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(mix(mix(seed) + stream)) {}

  static constexpr std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
    return bits ^ (bits >> 31);
  }

  std::uint64_t bits() { return mix(state_ += 0x9e3779b97f4a7c15ULL); }
  /// In [0, count).
  int below(int count) { return static_cast<int>(((bits() >> 32) * static_cast<std::uint64_t>(count)) >> 32); }
  /// In [low, high].
  int between(int low, int high) {
    assert(low <= high);
    return low + below(high - low + 1);
  }
  /// In (0, 1).
  double unit() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }
  bool chance(double probability) { return unit() < probability; }

  template <class Range>
  decltype(auto) pick(Range&& range) {
    assert(count_of(range) > 0);
    return range[below(count_of(range))];
  }

  template <class Range>
  void shuffle(Range&& range) {
    for (int i = count_of(range) - 1; i > 0; --i) std::swap(range[i], range[below(i + 1)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace takt
