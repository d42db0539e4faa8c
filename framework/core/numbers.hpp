#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>

namespace takt {

/// A time in an instance's ticks.
using Time = std::int64_t;
/// A quantity of a resource, in that resource's steps.
using Amount = std::int64_t;
/// An exact number from a table, in 1/kFixedOne of the user's unit.
using Fixed = std::int64_t;
__extension__ using Wide = __int128;

/// Holds six decimals exactly, and also a second as a share of a minute, an hour or a day.
inline constexpr Fixed kFixedOne = 54'000'000;
/// "No limit". A few of these can be added without overflow.
inline constexpr std::int64_t kUnlimited = std::int64_t{1} << 60;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// What a checker forgives at a time, because a plan's times are printed as decimals.
inline double slack_at(double time) { return 1e-6 + (std::isfinite(time) ? 1e-15 * std::abs(time) : 0); }

/// For a running total against the same sum from scratch, which round differently.
inline bool same_total(double a, double b) { return std::abs(a - b) <= 1e-6 * (1 + std::abs(a)); }

inline double to_double(Fixed value) {
  if (value >= kUnlimited) return kInfinity;
  return static_cast<double>(static_cast<long double>(value) / kFixedOne);
}

/// The reverse, for a time in a plan. That may be any number, so it is cut to a range in which sums cannot overflow.
inline Fixed nearest_fixed(double value) {
  constexpr auto kMost = static_cast<long double>(kUnlimited - 2);
  return std::llround(std::clamp(static_cast<long double>(value) * kFixedOne, -kMost / 2, kMost));
}

/// Division that rounds down, for a positive divisor.
template <class Integer>
constexpr Integer floor_div(Integer value, Integer divisor) {
  assert(divisor > 0);
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

/// Division that rounds up, for a positive divisor.
template <class Integer>
constexpr Integer ceil_div(Integer value, Integer divisor) {
  assert(divisor > 0);
  return value / divisor + (value % divisor > 0 ? 1 : 0);
}

/// The size of a container as the int that tasks, rows and stations are counted in.
template <class Container>
constexpr int count_of(const Container& container) {
  return static_cast<int>(std::size(container));
}

/// The coarsest step that divides every value shown to it, so that a finer unit costs the search nothing.
class Grid {
 public:
  void include(Fixed value) {
    if (value < kUnlimited) step_ = std::gcd(step_, value);
  }
  Fixed step() const { return step_ > 0 ? step_ : kFixedOne; }
  /// Rounds towards zero; "no limit" stays so.
  std::int64_t ticks(Fixed value) const { return value >= kUnlimited ? kUnlimited : value / step(); }
  double value(std::int64_t ticks) const {
    return static_cast<double>(static_cast<long double>(ticks) * step() / kFixedOne);
  }
  /// The tick nearest to a number in the user's unit.
  std::int64_t nearest(double value) const {
    const long double ticks = static_cast<long double>(value) * kFixedOne / step();
    return std::abs(ticks) < kUnlimited ? std::llround(ticks) : (ticks < 0 ? -kUnlimited : kUnlimited);
  }

 private:
  Fixed step_ = 0;
};

}  // namespace takt
