#pragma once

#include <vector>

#include "framework/core/interval.hpp"
#include "framework/plugin/problem.hpp"
#include "problems/common/rules/rules.hpp"

/// The objective `tardiness` as the user sees it, for leveling and assignment.
namespace takt {

Objective tardiness_objective();

/// The plain sum, for the checkers.
double tardiness_of(const ScheduleRules& rules, const std::vector<Interval>& times);

/// Appends a table of the tasks that end after their targets, the dearest first, if there are any.
void add_missed_targets(const ScheduleRules& rules, const std::vector<Interval>& times, Tables& digest);
/// For Problem::concerns: a sentence on the task that misses its target most, if any does.
std::vector<std::string> concern_of_targets(const ScheduleRules& rules, const std::vector<Interval>& times,
                                            const std::string& time_unit);

/// Warns if the goal has tardiness but no task has a target, or if tasks have targets that the goal ignores.
void tell_of_targets(CleanTables& tables, const ScheduleRules& rules, const Goal& goal, int tardiness);

}  // namespace takt
