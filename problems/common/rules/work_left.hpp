#pragma once

#include "framework/plugin/plan_format.hpp"
#include "problems/common/rules/progress.hpp"

/// The work that is left at the status date, which is all that a replan plans.
namespace takt {

/// Whether there is a status date, or some task is on hold. If not, all work is left as it is.
bool has_progress(const ScheduleRules& rules, const std::vector<Progress>& progress);

/// Turns the rules into those of the work that is left at the status date: the tasks that are done move to `done`, and
/// what their links still demand becomes releases. Returns, for each of the former tasks, whether it is left. The
/// caller must drop the others from its own lists, and shorten the durations by `Progress::left_of`. It stops on
/// errors.
std::vector<char> keep_work_left(CleanTables& tables, const std::vector<Progress>& progress, ScheduleRules& rules);

/// A plan from the entries of the work that is left, which must be in the order of their tasks. It gets its dates, and
/// the entries of the tasks that are done.
Plan plan_of_entries(json::array entries, const ScheduleRules& rules);

/// For Problem::concerns: a sentence for each of the first few maximum lags from actual times that these times exceed.
std::vector<std::string> concerns_of_lapses(const ScheduleRules& rules, const std::vector<Interval>& times);

}  // namespace takt
