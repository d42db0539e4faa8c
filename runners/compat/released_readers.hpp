#pragma once

#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"

/// Released readers, which made both steps of reading in one call.
namespace takt {

inline std::optional<Moment> read_time_zero(Input& input, const Sheet& tasks, const Field& deadline,
                                            const std::vector<DateColumns>& more) {
  assume_start_date(input, tasks, deadline, more);
  return read_start_date(input);
}

inline Calendars read_calendars(Input& input, const CalendarSheets& /*opened*/, std::optional<Moment> zero) {
  return read_calendars(input, zero);
}

}  // namespace takt
