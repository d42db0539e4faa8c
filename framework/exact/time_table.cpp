#include "framework/exact/time_table.hpp"

#include <algorithm>

namespace takt::lcg {
namespace {

/// A note holds a deduction, an item and a time.
constexpr int kItemShift = 2;
constexpr int kTimeShift = 24;

LoadCurve curve_for(const Trail& trail, const std::vector<TimeTable::Item>& items) {
  constexpr Time kTicksForEachItem = 32;
  Time horizon = 0;
  for (const TimeTable::Item& item : items) horizon = std::max(horizon, trail.high(item.end));
  return {horizon, horizon <= kTicksForEachItem * std::min(count_of(items), 32)};
}

}  // namespace

TimeTable::TimeTable(Solver::Subscription subscription, std::vector<Item> items, Value capacity)
    : trail_(subscription.trail()),
      items_(std::move(items)),
      capacity_(capacity),
      curve_(curve_for(trail_, items_)),
      parts_(items_.size()),
      is_dirty_(items_.size(), 1) {
  for (int index = 0; index < count_of(items_); ++index) {
    const Item& item = items_[index];
    subscription.watch(-item.start, index);
    subscription.watch(item.end, index);
    subscription.watch(item.demand, index);
    dirty_.push_back(index);
  }
  trail_.spend(100 + 20 * count_of(items_));
}

Propagator::Reply TimeTable::notify(int item) {
  if (std::exchange(is_dirty_[item], 1) == 0) dirty_.push_back(item);
  return Reply::kLater;
}

void TimeTable::cancel() {
  for (const int item : dirty_) is_dirty_[item] = 0;
  dirty_.clear();
}

/// Adds or takes away the difference between two parts, of which one lies within the other.
void TimeTable::shift_load(const Part& smaller, const Part& larger, Value sign, Growth& growth) {
  const auto add = [&](Span span, Value amount) {
    if (span.start >= span.end || amount == 0) return;
    growth.peak = std::max(growth.peak, curve_.add(span, sign * amount));
    growth.span = {std::min(growth.span.start, span.start), std::max(growth.span.end, span.end)};
  };
  trail_.spend(6);
  if (smaller.height == 0) return add(larger.span, larger.height);
  add({larger.span.start, smaller.span.start}, larger.height);
  add(smaller.span, larger.height - smaller.height);
  add({smaller.span.end, larger.span.end}, larger.height);
}

void TimeTable::undo() {
  const auto [item, before] = changes_.back();
  changes_.pop_back();
  Growth unused;
  shift_load(before, parts_[item], -1, unused);
  parts_[item] = before;
}

bool TimeTable::deduce(Literal literal, Deduction deduction, int item, Time time) {
  return trail_.set(literal, this, deduction | item << kItemShift | time << kTimeShift);
}

bool TimeTable::propagate() {
  Growth growth;
  for (const int index : dirty_) {
    const Item& item = items_[index];
    const Part now{{trail_.high(item.start), trail_.low(item.end)}, trail_.low(item.demand)};
    Part& part = parts_[index];
    if (now.span.start >= now.span.end || now.height == 0) continue;
    if (now.span == part.span && now.height == part.height) continue;
    changes_.push_back({index, part});
    trail_.remember(*this);
    shift_load(part, now, 1, growth);
    part = now;
  }
  if (growth.peak > capacity_) {
    const Time first = curve_.first_above(growth.span, capacity_);
    const Time middle = (first + curve_.last_above(growth.span, capacity_)) / 2;
    return deduce(kFalse, kOverload, 0, curve_.at(middle) > capacity_ ? middle : first);
  }
  for (const int index : dirty_) {
    if (!sweep(index)) return false;
  }
  if (growth.peak > 0) {
    const Value room = capacity_ - growth.peak;
    const Span grown = growth.span;
    for (int index = 0; index < count_of(items_); ++index) {
      const Item& item = items_[index];
      if (trail_.high(item.demand) <= room) continue;
      const bool at_start = trail_.low(item.start) < grown.end && trail_.low(item.end) > grown.start;
      const bool at_end = trail_.high(item.start) < grown.end && trail_.high(item.end) > grown.start;
      if ((at_start || at_end) && is_dirty_[index] == 0 && !sweep(index)) return false;
    }
    trail_.spend(count_of(items_));
  }
  cancel();
  return true;
}

bool TimeTable::sweep(int index) {
  const Item& item = items_[index];
  const Value demand = trail_.low(item.demand);
  trail_.spend(6);
  // Only times outside its compulsory part are looked at, so its own load is never in the way.
  while (demand > 0) {
    const Span first{trail_.low(item.start), std::min(trail_.low(item.end), trail_.high(item.start))};
    const Time time = curve_.last_above(first, capacity_ - demand);
    if (time == LoadCurve::kNowhere) break;
    if (!deduce(item.start.at_least(time + 1), kLaterStart, index, time)) return false;
  }
  while (demand > 0) {
    const Span last{std::max(trail_.high(item.start), trail_.low(item.end)), trail_.high(item.end)};
    const Time time = curve_.first_above(last, capacity_ - demand);
    if (time == LoadCurve::kNowhere) break;
    if (!deduce(item.end.at_most(time), kEarlierEnd, index, time)) return false;
  }
  const Part& part = parts_[index];
  Span rest = part.height > 0 ? part.span : Span{trail_.high(item.start), trail_.low(item.end)};
  while (trail_.high(item.demand) > demand) {
    rest.start = curve_.first_above(rest, capacity_ + part.height - trail_.high(item.demand));
    if (rest.start == LoadCurve::kNowhere) break;
    const Value room = capacity_ + part.height - curve_.at(rest.start);
    if (!deduce(item.demand.at_most(room), kLessDemand, index, rest.start)) return false;
  }
  return true;
}

void TimeTable::explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) {
  const auto deduction = static_cast<Deduction>(note & ((1 << kItemShift) - 1));
  const int own = deduction == kOverload ? -1 : static_cast<int>((note & ((1 << kTimeShift) - 1)) >> kItemShift);
  const Time time = note >> kTimeShift;
  Value slack = -capacity_ - 1;
  if (own >= 0) {
    const Item& item = items_[own];
    if (deduction != kEarlierEnd) reason.push_back(item.end.at_least(time + 1));
    if (deduction != kLaterStart) reason.push_back(item.start.at_most(time));
    const Value demand =
        deduction == kLessDemand ? (~needed).value() + item.demand.offset : trail_.low_at(item.demand, position);
    if (deduction != kLessDemand && !item.demand.is_constant()) reason.push_back(item.demand.at_least(demand));
    slack += demand;
  }
  running_.clear();
  for (int index = 0; index < count_of(items_); ++index) {
    // Parts only grow, so one that does not cover the time now did not then.
    const Part& part = parts_[index];
    if (part.span.start > time || part.span.end <= time || index == own) continue;
    const Item& item = items_[index];
    if (!trail_.held_at(item.start.at_most(time), position) || !trail_.held_at(item.end.at_least(time + 1), position)) {
      continue;
    }
    const Value demand = trail_.low_at(item.demand, position);
    slack += demand;
    running_.emplace_back(index, demand);
  }
  trail_.spend(count_of(items_) / 2 + 4 * count_of(running_));
  std::erase_if(running_, [&](const std::pair<int, Value>& entry) {
    const bool spare = entry.second <= slack;
    slack -= spare ? entry.second : 0;
    return spare;
  });
  for (const auto& [index, demand] : running_) {
    const Item& item = items_[index];
    reason.push_back(item.start.at_most(time));
    reason.push_back(item.end.at_least(time + 1));
    if (item.demand.is_constant()) continue;
    const Value given = std::clamp<Value>(demand - trail_.root_low(item.demand), 0, slack);
    slack -= given;
    reason.push_back(item.demand.at_least(demand - given));
  }
}

}  // namespace takt::lcg
