#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <tuple>

namespace takt {

/// A time in ticks. A tick is the largest step that divides all of an instance's times; see Grid.
using Time = std::int64_t;
/// A quantity of a resource, in the largest step that divides all demands on that resource.
using Amount = std::int64_t;
/// An exact number from a table, in steps of 1/kFixedOne of the user's unit. For example, 2.5 hours in an instance that
/// counts in hours is 2.5 * kFixedOne.
using Fixed = std::int64_t;
__extension__ using Wide = __int128;

/// The number 1 as a Fixed. It is chosen so that six decimals are exact, and so is one second as a share of a minute,
/// an hour or a day.
inline constexpr Fixed kFixedOne = 54'000'000;
/// "No limit". A few of these can be added without overflow.
inline constexpr std::int64_t kUnlimited = std::int64_t{1} << 60;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// The tolerance of the checkers for a time of this size. They need one because a plan's times are printed as decimals.
inline double slack_at(double time) { return 1e-6 + (std::isfinite(time) ? 1e-15 * std::abs(time) : 0); }

/// Whether a running total equals the same sum computed from scratch, given that the two round differently.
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

/// The least number from `low` up to `high` that passes a test, by bisection. Every number above one that passes must
/// pass too. `high` itself is never tested, and is the result if no other number passes.
template <class Test>
std::int64_t first_where(std::int64_t low, std::int64_t high, const Test& test) {
  while (low < high) {
    const std::int64_t middle = low + (high - low) / 2;
    std::tie(low, high) = test(middle) ? std::pair(low, middle) : std::pair(middle + 1, high);
  }
  return low;
}

/// The size of a container as the int that tasks, rows and stations are counted in.
template <class Container>
constexpr int count_of(const Container& container) {
  return static_cast<int>(std::size(container));
}

/// The latest end among some Spans or Intervals, of which there must be at least one.
template <class Times>
auto last_end_of(const Times& times) {
  return std::ranges::max(times, {}, [](const auto& own) { return own.end; }).end;
}

/// The coarsest step that divides every value that has been included. The search counts in these steps, so an instance
/// in seconds costs it no more than the same instance in minutes.
class Grid {
 public:
  void include(Fixed value) {
    if (value < kUnlimited) step_ = std::gcd(step_, value);
  }
  /// Makes so many ticks of each step, for means of the values that fall between two steps.
  void divide(int parts) { parts_ = parts; }
  Fixed step() const { return step_ > 0 ? step_ : kFixedOne; }
  /// A value as a number of ticks, rounded towards zero. kUnlimited stays kUnlimited.
  std::int64_t ticks(Fixed value) const { return value >= kUnlimited ? kUnlimited : value * parts_ / step(); }
  /// A number of ticks in the user's unit.
  double value(std::int64_t ticks) const {
    return static_cast<double>(static_cast<long double>(ticks) * step() / (kFixedOne * parts_));
  }
  /// The tick nearest to a number in the user's unit.
  std::int64_t nearest(double value) const {
    const long double ticks = static_cast<long double>(value) * (kFixedOne * parts_) / step();
    return std::abs(ticks) < kUnlimited ? std::llround(ticks) : (ticks < 0 ? -kUnlimited : kUnlimited);
  }

 private:
  Fixed step_ = 0;
  int parts_ = 1;
};

}  // namespace takt
