#pragma once

#include "framework/time/working_hours.hpp"
#include "problems/common/rules/rules.hpp"

/// The last net under reading: values that are legal but unlikely, as a misread cell would leave them. Each check only
/// warns, and names the cell. The shifts and dates of project files were not typed by hand, and are not checked.
namespace takt {

/// In seconds.
inline constexpr Moment kLongestUsualShift = Moment{16} * 3600;

/// `day` is 24 hours in the instance's unit. A whole day from midnight, or a stretch between two dates, is deliberate.
void check_shift_length(CleanTables& tables, const Row& row, const Shift& shift, Fixed day);

/// Warns if the first shift, which `cell` gives, starts weeks after time 0.
void check_first_shift(CleanTables& tables, const Field& cell, Fixed start);

/// Warns if no task can start until weeks after time 0. Task i must be row i.
void check_first_task(CleanTables& tables, const Sheet& tasks, const ScheduleRules& rules);

/// Warns if a task alone takes more than the limit, which `what` names, as in "the horizon".
void check_task_length(const Field& cell, Fixed length, Fixed limit, std::string_view what);

}  // namespace takt
