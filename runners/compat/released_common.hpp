#pragma once

#include "problems/common/answers/plan_network.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"

/// Released names of `problems/common`.
namespace takt {

/// The released name of a Calendar whose times are given in the user's unit.
struct WorkClock : Calendar {
  WorkClock() = default;
  WorkClock(const std::vector<Interval>& periods, double known_until) : Calendar(calendar_from(periods, known_until)) {}

  Interval earliest(Interval least, double work, bool may_pause) const {
    return first_place(*this, least, work, may_pause);
  }
  Interval latest(Interval most, double work, bool may_pause) const { return last_place(*this, most, work, may_pause); }
};

// These readers make both steps of reading in one call.

inline std::optional<Moment> read_time_zero(Input& input, const Sheet& tasks, const Field& deadline,
                                            const std::vector<DateColumns>& more) {
  assume_start_date(input, tasks, deadline, more);
  return read_start_date(input);
}

inline Calendars read_calendars(Input& input, const CalendarSheets& /*opened*/, std::optional<Moment> zero) {
  return read_calendars(input, zero);
}

}  // namespace takt
