#include "problems/leveling/projects/elapsed_times.hpp"

#include <algorithm>

#include "framework/core/error.hpp"

namespace takt::leveling {

Moment ElapsedTimes::moment_at(Fixed time, Timeline::Side side) const {
  return timeline_.moment_at(to_double(time), side).value_or(timeline_.origin());
}

Fixed ElapsedTimes::working(Fixed elapsed, Moment from) {
  constexpr std::size_t kMostLengths = 1000;
  const auto needed_from = [&](Moment moment) {
    return timeline_.time_at(moment + seconds_of(elapsed)) - timeline_.time_at(moment);
  };
  if (!may_move_) return needed_from(from);
  const auto [known, is_new] = most_.try_emplace(elapsed, needed_from(from));
  if (most_.size() > kMostLengths) refuse("beyond the limit of {} different elapsed lags and durations", kMostLengths);
  if (!is_new) return known->second;
  // A window can slide to the start of a shift without losing work, if it looks ahead, or gaining any, if it looks
  // back.
  for (const Timeline::Period& period : timeline_.periods()) {
    known->second = std::max(known->second, needed_from(period.start));
  }
  return known->second;
}

}  // namespace takt::leveling
