#pragma once

#include "problems/assignment/crew_reader.hpp"
#include "problems/common/answers/plan_network.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"
#include "problems/leveling/calendar_reader.hpp"
#include "problems/leveling/crew_range_reader.hpp"
#include "problems/leveling/elapsed_lengths.hpp"

/// Released names of `problems/`. Its readers made both steps of reading in one call.
namespace takt {

using WorkClock = PlanNetwork::Clock;

inline std::optional<Moment> read_time_zero(Input& input, const Sheet& tasks, const Field& deadline,
                                            const std::vector<DateColumns>& more) {
  assume_start_date(input, tasks, deadline, more);
  return read_start_date(input);
}

inline Calendars read_calendars(Input& input, const CalendarSheets& /*opened*/, std::optional<Moment> zero) {
  return read_calendars(input, zero);
}

namespace leveling {

inline PlantCalendar read_plant_calendar(Input& input, const Sheet& tasks) {
  open_plant_calendar(input, tasks);
  return read_plant_calendar(input);
}

struct CrewRanges : CrewRangeReader {
  CrewRanges(Input& input, const std::string& table)
      : CrewRangeReader(input), names(crew_range_columns(input, table)) {}
  std::vector<std::string> columns() const { return names; }
  std::vector<std::string> names;
};

struct ElapsedTimes : ElapsedLengths {
  ElapsedTimes(const Timeline& timeline, double unit, bool moves) : ElapsedLengths(timeline, unit), may_move(moves) {}
  Moment seconds_of(Fixed length) const { return ElapsedLengths::seconds_of(Elapsed(length)); }
  Fixed working(Fixed length, Moment from) {
    return may_move ? anywhere(Elapsed(length)).most : ElapsedLengths::working(Elapsed(length), from);
  }
  bool may_move;
};

}  // namespace leveling

namespace assignment {

inline void read_staff(Input& input, Sheet& tasks, const Sheet& /*needs*/, Instance& instance) {
  open_staff(input, tasks);
  read_staff(input, instance);
}

struct CrewTables : CrewReader {
  explicit CrewTables(Input& input) : CrewReader(open_crew_tables(input)) {}
  std::vector<std::string> required_columns() const { return required_task_columns(modes_); }
  const Sheet& needs() const { return needs_; }
};

}  // namespace assignment
}  // namespace takt
