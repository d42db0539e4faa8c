#include "framework/crew/encoding/working_time.hpp"

namespace takt::lcg {
namespace {

/// The worked tick with this number, from 0, or -1.
Time worked_tick(const Calendar& calendar, Time number) {
  return number < 0 ? -1 : calendar.has_breaks() ? calendar.tick_number(number) : number;
}

}  // namespace

WorkingTime::WorkingTime(Solver::Subscription subscription, CalendarTask task, CalendarBook& book)
    : trail_(subscription.trail()), task_(std::move(task)), book_(book) {
  task_.subscribe(subscription);
}

bool WorkingTime::imply(Literal literal, Literal because) {
  reason_.push_back(because);
  const bool consistent = trail_.imply(literal, reason_);
  reason_.pop_back();
  return consistent;
}

Time WorkingTime::extra_tick() {
  if (!trail_.holds(task_.is_strict)) return 1;
  reason_.push_back(task_.is_strict);
  return 0;
}

bool WorkingTime::propagate() {
  trail_.spend(30);
  return lengthen() && shorten();
}

/// What follows from the breaks that the crew has for sure.
bool WorkingTime::lengthen() {
  const auto [start, end, duration] = std::tuple(task_.start, task_.end, task_.duration);
  const Time least = trail_.low(duration);
  reason_.assign(1, duration.at_least(least));
  const Calendar& calendar = task_.widest(trail_, book_, reason_);
  if (least == 0 || !calendar.has_breaks()) return true;

  const Span first{trail_.low(start), trail_.low(end)};
  const Span last{trail_.high(start), trail_.high(end)};
  const Span placed =
      task_.may_pause ? calendar.place({first.start, 0}, least) : calendar.place_whole({first.start, 0}, least);
  // Any start after the last worked tick before this one would be moved as far.
  const Literal not_earlier = start.at_least(worked_tick(calendar, calendar.worked_before(first.start) - 1) + 1);
  const Time by_last_end = calendar.worked_before(last.end);
  if (!imply(start.at_least(placed.start), not_earlier) || !imply(end.at_least(placed.end), not_earlier) ||
      !imply(start.at_most(worked_tick(calendar, by_last_end - least)), end.at_most(last.end)) ||
      !imply(start.at_most(worked_tick(calendar, calendar.worked_before(last.start + 1) - 1)),
             start.at_most(last.start))) {
    return false;
  }
  const Time extra = extra_tick();
  const Time last_worked = worked_tick(calendar, calendar.worked_before(std::max<Time>(0, first.end - 1)));
  return imply(end.at_least(last_worked + 1 - extra), end.at_least(first.end)) &&
         imply(end.at_most(worked_tick(calendar, calendar.worked_before(last.end + extra) - 1) + 1),
               end.at_most(last.end));
}

/// What follows from the time that the crew works for sure.
bool WorkingTime::shorten() {
  const auto [start, end, duration] = std::tuple(task_.start, task_.end, task_.duration);
  if (!task_.may_pause || !task_.is_settled(trail_) || !trail_.holds(task_.is_inside)) return true;
  const Time most = trail_.high(duration);
  reason_ = {duration.at_most(most), task_.is_inside};
  const Calendar& calendar = task_.narrowest(trail_, book_, reason_);
  const Time last_start = trail_.high(start);
  const Time first_end = trail_.low(end);
  const Time extra = extra_tick();
  const Time latest_end = most == 0 ? last_start : calendar.place({last_start, 0}, most + extra).end - extra;
  // With a start at this tick or before, the task would be over before `first_end`.
  const Time worked_by_then = calendar.worked_before(std::max<Time>(0, first_end - 1 + extra)) - extra;
  const Time too_early = most == 0 ? first_end - 1 : worked_tick(calendar, worked_by_then - most);
  return imply(end.at_most(latest_end), start.at_most(last_start)) &&
         imply(start.at_least(too_early + 1), end.at_least(first_end));
}

}  // namespace takt::lcg
