#include "problems/leveling/elapsed_lengths.hpp"

#include <algorithm>

#include "framework/core/error.hpp"

namespace takt::leveling {

Moment ElapsedLengths::moment_at(Fixed time, Timeline::Side side) const {
  return timeline_.moment_at(to_double(time), side).value_or(timeline_.origin());
}

Fixed ElapsedLengths::working(Elapsed elapsed, Moment from) const {
  return timeline_.time_at(from + seconds_of(elapsed)) - timeline_.time_at(from);
}

ElapsedLengths::Range ElapsedLengths::anywhere(Elapsed elapsed) {
  constexpr std::size_t kMostLengths = 1000;
  const Fixed at_origin = working(elapsed, timeline_.origin());
  const auto [known, is_new] = ranges_.try_emplace(elapsed.value, Range{at_origin, at_origin});
  if (ranges_.size() > kMostLengths)
    refuse("beyond the limit of {} different elapsed lags and durations", kMostLengths);
  Range& range = known->second;
  if (!is_new) return range;
  // Slide the length's beginning to the start of a shift, and its working time does not fall; slide it to the end of
  // one, and it does not rise. That holds for a negative length too. Beyond the last shift, nothing has a date.
  for (const Timeline::Period& period : timeline_.periods()) {
    const Moment last = std::max(timeline_.origin(), timeline_.periods().back().end - seconds_of(elapsed));
    range.most = std::max(range.most, working(elapsed, period.start));
    range.least = std::min(range.least, working(elapsed, std::min(period.end, last)));
  }
  return range;
}

}  // namespace takt::leveling
