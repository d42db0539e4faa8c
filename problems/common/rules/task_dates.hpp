#pragma once

#include <optional>
#include <vector>

#include "framework/plugin/problem.hpp"
#include "problems/common/rules/rules.hpp"

/// The dates of a schedule: which one is time 0, and those of a plan.
namespace takt {

/// The date of time 0, from the setting `start_date`. Nothing if the instance has no dates, or if there is an error.
std::optional<Moment> read_start_date(CleanTables& tables);

/// Gives each of a plan's tasks and parts its `start_at` and `end_at`, unless the task is done or `timeline` is null.
void add_dates(Plan& plan, const ScheduleRules& rules, const Timeline* timeline);

/// The last `end_at` of a plan's entries. Nothing unless all have one.
std::optional<Moment> last_date_in(const Plan& plan);

}  // namespace takt
