#include "framework/crew/encoding/exposure_limit.hpp"

namespace takt::lcg {

ExposureLimit::ExposureLimit(Solver::Subscription subscription, std::vector<Item> items, const CrewModel::Limit& limit,
                             CalendarBook& book)
    : trail_(subscription.trail()), items_(std::move(items)), limit_(limit), book_(book) {
  for (const Item& item : items_) {
    item.task->subscribe(subscription);
    subscription.watch({item.active.view()});
  }
}

Time ExposureLimit::least_work(const Taken& taken, Span window) const {
  const CalendarTask& task = *taken.item->task;
  const Span sure{trail_.high(task.start), trail_.low(task.end)};
  if (sure.end <= window.start || sure.start >= window.end) return 0;
  const Calendar& calendar = *taken.calendar;
  const Time open = calendar.worked_before(window.start);
  const Time close = calendar.worked_before(window.end);
  return std::min({trail_.low(task.duration), close - open, calendar.worked_before(sure.end) - open,
                   close - calendar.worked_before(sure.start)});
}

bool ExposureLimit::propagate() {
  taken_.clear();
  double total = 0;
  for (const Item& item : items_) {
    if (!trail_.holds(item.active) || !trail_.holds(item.task->is_inside)) continue;
    taken_.push_back({&item, &item.task->narrowest(trail_, book_, reason_)});
    total += item.rate * static_cast<double>(trail_.low(item.task->duration));
  }
  reason_.clear();
  trail_.spend(count_of(items_) + 4 * count_of(taken_));
  if (total <= limit_.most + slack_at(limit_.most)) return true;
  if (limit_.window == kUnlimited) return check({0, kLargest});

  bool holds = true;
  const auto check_edges = [&](Span part) {
    const Time start = std::max(part.start, limit_.within.start);
    const Time end = std::min(part.end, limit_.within.end);
    holds = holds && check({start, start + limit_.window}) && check({end - limit_.window, end});
    if (trail_.holds(taken_[0].item->task->is_strict)) return;
    holds = holds && check({start + 1, start + 1 + limit_.window}) && check({end + 1 - limit_.window, end + 1});
  };
  for (const Taken& taken : taken_) {
    const Span sure{trail_.high(taken.item->task->start), trail_.low(taken.item->task->end)};
    if (sure.start < sure.end) taken.calendar->for_each_part(sure, check_edges);
  }
  return holds;
}

bool ExposureLimit::check(Span window) {
  window = {std::max(window.start, limit_.within.start), std::min({window.end, limit_.within.end, kLargest})};
  if (window.start >= window.end) return true;
  double excess = -limit_.most;
  for (const Taken& taken : taken_) excess += taken.item->rate * static_cast<double>(least_work(taken, window));
  trail_.spend(3 * count_of(taken_));
  if (excess <= slack_at(limit_.most)) return true;
  double forgiven = 0;
  for (const Taken& taken : taken_) {
    if (may_leave(taken, window)) forgiven = std::max(forgiven, taken.item->rate);
  }
  // What is forgiven is never reached, so the limit is then broken already where it is only met.
  excess -= forgiven > slack_at(limit_.most) ? forgiven * (1 - 1e-9) : forgiven + slack_at(limit_.most);
  return excess <= 0 || fail(window, excess, forgiven);
}

bool ExposureLimit::may_leave(const Taken& taken, Span window) const {
  const CalendarTask& task = *taken.item->task;
  return !trail_.holds(task.is_strict) && trail_.high(task.start) >= window.start &&
         trail_.high(task.end) >= window.end && least_work(taken, window) > 0;
}

bool ExposureLimit::fail(Span window, double excess, double forgiven) {
  for (const Taken& taken : taken_) {
    const auto& [task, active, rate] = *taken.item;
    Time work = least_work(taken, window);
    // The less work the reason claims, the more starts it rules out. The factor keeps the excess above 0.
    const auto spare = static_cast<Time>(std::min(static_cast<double>(work), excess / rate * (1 - 1e-9)));
    excess -= rate * static_cast<double>(spare);
    if ((work -= spare) == 0) continue;
    if (rate > forgiven) {
      const Literal starts_before = task->start.at_most(window.start - 1);
      const Literal ends_within = task->end.at_most(window.end - 1);
      reason_.push_back(trail_.holds(starts_before) ? starts_before
                        : trail_.holds(ends_within) ? ends_within
                                                    : task->is_strict);
    }
    const Calendar& calendar = task->narrowest(trail_, book_, reason_);
    const Time enough_after = calendar.worked_before(window.end) - work;
    reason_.insert(reason_.end(),
                   {active, task->is_inside, task->duration.at_least(work),
                    task->end.at_least(calendar.place({window.start, 0}, work).end),
                    task->start.at_most(calendar.has_breaks() ? calendar.tick_number(enough_after) : enough_after)});
  }
  return trail_.imply(kFalse, reason_);
}

}  // namespace takt::lcg
