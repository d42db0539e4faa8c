#pragma once

#include <optional>
#include <vector>

#include "framework/io/sheets/clean_tables.hpp"
#include "framework/time/working_hours.hpp"

namespace takt {

/// An instance's calendars, in elapsed time.
struct Calendars {
  static constexpr int kDaysInWeek = 7;

  /// The number of the day that a time falls on. Time 0 is on day 0.
  std::int64_t day_of(Fixed time) const { return floor_div(time - midnight, day); }
  /// The working time that most days have, among some shifts of one calendar.
  Fixed usual_day(const std::vector<Shift>& shifts) const;
  /// The stretches between two times in which any of the calendars works, in order.
  std::vector<Shift> together(Fixed from, Fixed to) const;
  /// Drops all other calendars.
  void keep_only(int calendar);
  /// For WorkingHours::with_overtime: three hours, or without a unit of time the overtime itself.
  Fixed longest_break(Fixed overtime) const;

  Names ids{"calendar"};
  std::vector<WorkingHours> hours;
  /// True if the shifts follow the wall clock, whose days have 24 hours, and not working days of `day_length`.
  bool on_the_clock = false;
  /// True if some row is given in clock times.
  bool has_clock_times = false;
  /// The midnight at or before time 0.
  Fixed midnight = 0;
  /// The length of 24 hours in the instance's unit, or 0 if it has no unit.
  Fixed day = 0;
  /// How many of the calendars the user's table has. Those after them are made from these, as one with overtime is.
  int typed = 0;
};

/// `zero` is the date of time 0, if there is one. Without a column of names, there is one calendar.
Calendars read_calendars(CleanTables& tables, std::optional<Moment> zero);

}  // namespace takt
