#include "problems/common/answers/work_clock.hpp"

#include <algorithm>

namespace takt {

WorkClock::WorkClock(std::vector<Interval> periods, double known_until) : periods_(std::move(periods)) {
  periods_.push_back({known_until, kInfinity});
  double worked = 0;
  for (const Interval& period : periods_) before_.push_back(std::exchange(worked, worked + period.end - period.start));
}

double WorkClock::worked_by(double time) const {
  const auto next = std::ranges::lower_bound(periods_, time, {}, &Interval::end);
  return before_[next - periods_.begin()] + std::max(0.0, time - next->start);
}

double WorkClock::time_at(double worked, bool is_end) const {
  const auto next = std::ranges::upper_bound(before_, worked + (is_end ? -1 : 1) * slack_at(worked));
  const auto index = std::max<std::ptrdiff_t>(0, next - before_.begin() - 1);
  return periods_[index].start + worked - before_[index];
}

Interval WorkClock::earliest(Interval least, double work, bool may_pause) const {
  if (periods_.size() == 1 || work == 0) {
    const double start = std::max({least.start, least.end - work, work > 0 ? periods_[0].start : 0});
    return {start, start + work};
  }
  if (may_pause) {
    const double worked = std::max(worked_by(least.start), worked_by(least.end) - work);
    return {time_at(worked, false), std::max(least.end, time_at(worked + work, true))};
  }
  const double from = std::max(least.start, least.end - work);
  auto period = std::ranges::lower_bound(periods_, from, {}, &Interval::end);
  while (std::max(from, period->start) + work > period->end + slack_at(period->end)) ++period;
  return {std::max(from, period->start), std::max(from, period->start) + work};
}

Interval WorkClock::latest(Interval most, double work, bool may_pause) const {
  const double until = std::min(most.start + work, most.end);
  if (periods_.size() == 1 || work == 0) return {until - work, until};
  if (may_pause) {
    const double worked = std::min(worked_by(most.start), worked_by(most.end) - work);
    return {std::min(most.start, time_at(worked, false)), time_at(worked + work, true)};
  }
  auto period = std::ranges::lower_bound(periods_, until, {}, &Interval::end);
  while (period != periods_.begin() && std::min(until, period->end) - work < period->start - slack_at(until)) --period;
  return {std::min(until, period->end) - work, std::min(until, period->end)};
}

}  // namespace takt
