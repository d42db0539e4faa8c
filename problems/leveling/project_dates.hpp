#pragma once

#include "problems/leveling/project_rules.hpp"

namespace takt::leveling {

/// Turns a project's rules into leveling's own: pins, releases, due times, targets, and lags in working time.
///
/// It visits the tasks in topological order and keeps their earliest times, as the critical path method does (Kelley
/// and Walker 1959), because each rule depends on them: they tell which dates can be met, and where an elapsed length
/// falls in the calendar. Work that began out of sequence follows Primavera's retained logic. It takes O(links + tasks
/// log tasks).
///
/// All is exact, except for elapsed lengths when tasks may move, as they do if the plan is `priced`. Those get the most
/// working time that they can hold, and the rules are marked as narrowed.
void apply_project_rules(CleanTables& tables, ProjectRules project, bool priced, Instance& instance);

}  // namespace takt::leveling
