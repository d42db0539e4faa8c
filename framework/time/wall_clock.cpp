#include "framework/time/wall_clock.hpp"

#include <algorithm>
#include <cassert>

namespace takt {

WallClock::WallClock(std::shared_ptr<const Timeline> timeline, Fixed step)
    : timeline_(std::move(timeline)), step_(step) {
  assert(!timeline_->periods().empty() && step > 0);
}

Moment WallClock::moment_at(Time time, Timeline::Side side) const {
  constexpr long double kMostSeconds = 1e17L;
  const long double exact = static_cast<long double>(time) * step_ / kFixedOne * timeline_->unit_seconds();
  const Moment worked = std::llround(std::clamp(exact, -kMostSeconds, kMostSeconds));
  if (worked <= 0) return timeline_->periods().front().start + worked;
  const Calendar& calendar = timeline_->calendar();
  return side == Timeline::Side::kStart ? calendar.tick_number(worked) : calendar.tick_number(worked - 1) + 1;
}

Time WallClock::time_at(Moment moment) const {
  const Moment first = timeline_->periods().front().start;
  return ticks_in(moment < first ? moment - first : timeline_->calendar().worked_before(moment));
}

Time WallClock::last_before(ClockLag lag, Time limit) const {
  const auto is_too_late = [&](Time time) { return after(lag, time) > limit; };
  // Going back by the clock is right but for the rounding to seconds and ticks, which bisection settles.
  const Time guess = time_at(moment_at(limit, Timeline::Side::kStart) - lag.seconds);
  const Time rounding = ticks_in(2);
  if (!is_too_late(guess - rounding) && is_too_late(guess + rounding))
    return first_where(guess - rounding + 1, guess + rounding, is_too_late) - 1;
  const Time reach = ticks_in(std::abs(lag.seconds)) + rounding;
  return first_where(limit - reach, limit + reach, is_too_late) - 1;
}

Span WallClock::place(ClockLag length, Span earliest) const {
  Time start = earliest.start;
  if (earliest.end > start && last_end(length, start) < earliest.end) start = first_start(length, earliest.end);
  return {start, std::max({start, earliest.end, after(length, start)})};
}

Span WallClock::place_last(ClockLag length, Span latest) const {
  const Time start = std::min({latest.start, latest.end, last_before(length, latest.end)});
  return {start, std::clamp(last_end(length, start), start, latest.end)};
}

void WallClock::include_shifts(const Timeline& timeline, Grid& grid) {
  const Moment first = timeline.periods().front().start;
  for (const Timeline::Period& period : timeline.periods()) {
    grid.include(timeline.to_time(period.start - first));
    grid.include(timeline.to_time(period.end - period.start));
  }
}

}  // namespace takt
