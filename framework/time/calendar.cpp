#include "framework/time/calendar.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>

#include "framework/core/lists.hpp"

namespace takt {

std::vector<Span> union_of_spans(std::vector<Span> spans) {
  std::ranges::sort(spans, {}, &Span::start);
  std::vector<Span> all;
  for (const Span& span : spans) {
    if (!all.empty() && span.start <= all.back().end) {
      all.back().end = std::max(all.back().end, span.end);
    } else if (span.start < span.end) {
      all.push_back(span);
    }
  }
  return all;
}

Calendar::Calendar(std::vector<Span> shifts, Time open_from) {
  shifts.push_back({open_from, 2 * kUnlimited});
  shifts_ = union_of_spans(std::move(shifts));
  before_.push_back(0);
  for (const Span& shift : std::span(shifts_).first(shifts_.size() - 1)) {
    before_.push_back(before_.back() + shift.end - shift.start);
    longest_ = std::max(longest_, shift.end - shift.start);
  }
}

Calendar Calendar::both(const Calendar& a, const Calendar& b) {
  if (!a.has_breaks() || !b.has_breaks()) return a.has_breaks() ? a : b;
  std::vector<Span> shared;
  for (const Span& shift : a.shifts_) b.for_each_part(shift, [&](Span part) { shared.push_back(part); });
  const Time open_from = shared.back().start;
  Calendar common(std::move(shared), open_from);
  std::vector<Span> absences = a.absences_;
  append(absences, b.absences_);
  common.absences_ = union_of_spans(std::move(absences));
  return common;
}

Calendar Calendar::without(std::vector<Span> absences, Time open_from) const {
  for (Span& absence : absences) absence.end = std::min(absence.end, open_from);
  absences = union_of_spans(std::move(absences));
  if (absences.empty()) return *this;
  std::vector<Span> present;
  present.reserve(absences.size());
  Time from = 0;
  for (const Span& absence : absences) present.push_back({std::exchange(from, absence.end), absence.start});
  Calendar there(std::move(present), from);
  there.absences_ = std::move(absences);
  return both(*this, there);
}

Span Calendar::absence_after(Time time) const {
  const auto next = std::ranges::upper_bound(absences_, time, {}, &Span::end);
  return next != absences_.end() ? *next : Span{kUnlimited, kUnlimited};
}

bool Calendar::has_pauses(Time until) const {
  const auto can_pause = [&](Span before, Span after) {
    return after.start < until && absence_after(before.end).start >= after.start;
  };
  return std::ranges::adjacent_find(shifts_, can_pause) != shifts_.end();
}

Calendar Calendar::either(const Calendar& a, const Calendar& b) {
  if (!a.has_breaks() || !b.has_breaks()) return {};
  std::vector<Span> all = a.shifts_;
  append(all, b.shifts_);
  return {std::move(all), a.shifts_.back().start};
}

std::vector<Span>::const_iterator Calendar::first_ending_after(Time time) const {
  return std::ranges::upper_bound(shifts_, time, {}, &Span::end);
}

Time Calendar::worked_before(Time time) const {
  if (!has_breaks()) return time;
  const auto shift = first_ending_after(time);
  return before_[shift - shifts_.begin()] + std::max<Time>(0, time - shift->start);
}

Time Calendar::tick_number(Time worked) const {
  assert(has_breaks() && worked >= 0);
  const auto index = std::ranges::upper_bound(before_, worked) - before_.begin() - 1;
  return shifts_[index].start + worked - before_[index];
}

Span Calendar::place(Span earliest, Time duration) const {
  assert(duration >= 0);
  if (!has_breaks() || duration == 0) {
    const Time start = std::max(earliest.start, earliest.end - duration);
    return {start, start + duration};
  }
  const auto shift = first_ending_after(earliest.start);
  const Time start = std::max(earliest.start, shift->start);
  if (start + duration <= shift->end && start + duration >= earliest.end) return {start, start + duration};
  Time worked = before_[shift - shifts_.begin()] + start - shift->start;
  if (earliest.end > start + duration) worked = std::max(worked, worked_before(earliest.end - 1) + 1 - duration);
  return {tick_number(worked), tick_number(worked + duration - 1) + 1};
}

Span Calendar::place_between_absences(Span earliest, Time duration) const {
  for (;;) {
    const Span span = place(earliest, duration);
    const Span absence = absence_after(span.start);
    if (duration == 0 || span.end <= absence.start) return span;
    earliest.start = absence.end;
  }
}

Span Calendar::place_whole(Span earliest, Time duration) const {
  Time start = std::max(earliest.start, earliest.end - duration);
  if (has_breaks() && duration > 0) {
    auto shift = duration > longest_ ? shifts_.end() - 1 : first_ending_after(start);
    while (std::max(start, shift->start) + duration > shift->end) ++shift;
    start = std::max(start, shift->start);
  }
  return {start, start + duration};
}

Span Calendar::place_last(Span latest, Time duration, bool may_pause) const {
  Time end = std::min(latest.start + duration, latest.end);
  if (!has_breaks() || duration == 0) return {end - duration, end};
  if (may_pause) {
    const Time worked = std::max<Time>(0, std::min(worked_before(latest.start), worked_before(latest.end) - duration));
    return {std::min(latest.start, tick_number(worked)), tick_number(worked + duration - 1) + 1};
  }
  auto shift = first_ending_after(end - 1);
  while (shift != shifts_.begin() && std::min(end, shift->end) - duration < shift->start) --shift;
  end = std::min(end, shift->end);
  return {end - duration, end};
}

CalendarBook::CalendarBook(const std::vector<Calendar>& own) : calendars_(own.begin(), own.end()) {
  for (int index = 0; index < count_of(own); ++index) by_members_[members_.emplace_back(1, index)] = index;
}

int CalendarBook::look_up(int a, int b) {
  const auto [pair, fresh_pair] = by_pair_.try_emplace({a, b}, 0);
  if (!fresh_pair) return pair->second;
  std::vector<int> members;
  std::ranges::set_union(members_[a], members_[b], std::back_inserter(members));
  const auto [set, fresh_set] = by_members_.try_emplace(members, count_of(calendars_));
  if (fresh_set) {
    calendars_.push_back(Calendar::both(calendars_[a], calendars_[b]));
    members_.push_back(std::move(members));
  }
  return pair->second = set->second;
}

}  // namespace takt
