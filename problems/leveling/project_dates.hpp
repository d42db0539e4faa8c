#pragma once

#include "problems/leveling/project_rules.hpp"

namespace takt::leveling {

/// Turns a project's rules into leveling's own: pins, releases, due times, targets, and lags in working time.
///
/// It is the forward pass of the critical path method (Kelley and Walker 1959), with Primavera's retained logic for
/// work that began out of sequence, and takes linear time. The earliest times that it finds tell which dates can be
/// met. All is exact but elapsed lengths when tasks may move, as they do if the plan is `priced`: those get
/// the most working time that they can hold, and the rules are marked as narrowed.
void apply_project_rules(CleanTables& tables, ProjectRules project, bool priced, Instance& instance);

}  // namespace takt::leveling
