#pragma once

#include <optional>
#include <vector>

#include "framework/plugin/problem.hpp"
#include "problems/common/rules/rules.hpp"

/// The dates of a schedule: which one is time 0, and those of a plan.
namespace takt {

/// The columns of a table that hold points in time.
struct DateColumns {
  const Sheet* sheet = nullptr;
  /// Those that a plan can begin with, and the others.
  std::vector<std::string> openings;
  std::vector<std::string> others;
};

/// The setting `start_date`, or else the earliest date in the tasks, the `deadline` and `more`. Nothing if the instance
/// has no dates, or bad ones.
std::optional<Moment> read_time_zero(Input& input, const Sheet& tasks, const Field& deadline,
                                     const std::vector<DateColumns>& more);

/// Gives each of a plan's tasks its `start_at` and `end_at`, unless `timeline` is null.
void add_dates(Plan& plan, const ScheduleRules& rules, const Timeline* timeline);

}  // namespace takt
