#pragma once

#include <deque>
#include <map>
#include <vector>

#include "framework/time/arc.hpp"

namespace takt {

/// The periods in which someone works, with the arithmetic of worked time: where a task fits, and when it ends. Its
/// ticks may be of any length. Each query costs O(log shifts) unless it says otherwise.
class Calendar {
 public:
  /// Always at work.
  Calendar() = default;
  /// From `open_from` on, every tick counts as worked. That is beyond the horizon, and lets the search tell how late
  /// a schedule is instead of finding no place for a task.
  Calendar(std::vector<Span> shifts, Time open_from);

  /// The calendar of the ticks at which both calendars work.
  static Calendar both(const Calendar& a, const Calendar& b);
  /// The calendar of the ticks at which at least one of the two works.
  static Calendar either(const Calendar& a, const Calendar& b);

  /// This calendar without some stretches of time, over which a task may not pause either. They are cut off at
  /// `open_from`, which must be the one that this calendar was made with.
  Calendar without(std::vector<Span> absences, Time open_from) const;

  /// In order of time, and without overlaps.
  const std::vector<Span>& absences() const { return absences_; }
  /// The first absence that ends after a time. If there is none, it starts at kUnlimited.
  Span absence_after(Time time) const;
  /// Whether some break lies between two shifts with no absence in it, so that a task can pause there and go on before
  /// `until`.
  bool has_pauses(Time until) const;
  bool has_breaks() const { return !shifts_.empty(); }
  const std::vector<Span>& shifts() const { return shifts_; }
  /// How many ticks are worked before a time.
  Time worked_before(Time time) const;
  /// The reverse: the worked tick that has exactly `worked` others before it. Call it only if the calendar has breaks.
  Time tick_number(Time worked) const;
  /// The first start and end, from `earliest` on, of a task that takes `duration` worked ticks and pauses over breaks.
  Span place(Span earliest, Time duration) const;
  /// The same for a task that may not run over a break. It costs O(the shifts that are too short).
  Span place_whole(Span earliest, Time duration) const;
  /// One of those two. Unlike them, it takes an absence for more than a break, and puts the whole task after it.
  Span place(Span earliest, Time duration, bool may_pause) const {
    if (!may_pause) return place_whole(earliest, duration);
    return absences_.empty() ? place(earliest, duration) : place_between_absences(earliest, duration);
  }
  /// The worked stretch that holds a time, or else the next one.
  Span shift_at(Time time) const { return has_breaks() ? *first_ending_after(time) : Span{0, 2 * kUnlimited}; }
  /// The last times at which a task starts by `latest.start` and ends by `latest.end`. Absences count as breaks.
  Span place_last(Span latest, Time duration, bool may_pause) const;

  /// Calls `visit(Span)` for each worked part of a stretch of time.
  template <class Visit>
  void for_each_part(Span span, const Visit& visit) const {
    if (!has_breaks()) return visit(span);
    for (auto shift = first_ending_after(span.start); shift != shifts_.end() && shift->start < span.end; ++shift) {
      visit(Span{std::max(shift->start, span.start), std::min(shift->end, span.end)});
    }
  }

 private:
  std::vector<Span>::const_iterator first_ending_after(Time time) const;
  Span place_between_absences(Span earliest, Time duration) const;

  std::vector<Span> shifts_;
  std::vector<Time> before_;
  /// The length of the longest shift, not counting the last one, which has no end.
  Time longest_ = 0;
  std::vector<Span> absences_;
};

/// The same stretches of time in order, with those that touch or overlap as one, and without empty ones.
std::vector<Span> union_of_spans(std::vector<Span> spans);

/// The calendars of operators and of their crews, by number. A crew works when all its members do, and its calendar is
/// made when it is first asked for. Number 0 has no breaks.
class CalendarBook {
 public:
  explicit CalendarBook(const std::vector<Calendar>& own);
  const Calendar& operator[](int index) const { return calendars_[index]; }
  /// The number of the calendar that works when the calendars `a` and `b` both do.
  int common(int a, int b) { return a == b || b == 0 ? a : a == 0 ? b : look_up(a, b); }

 private:
  int look_up(int a, int b);

  std::deque<Calendar> calendars_;
  std::map<std::pair<int, int>, int> by_pair_;
  std::map<std::vector<int>, int> by_members_;
  std::vector<std::vector<int>> members_;
};

}  // namespace takt
