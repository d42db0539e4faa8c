#pragma once

#include "problems/leveling/project_rules.hpp"

namespace takt::leveling {

/// Reads the progress, the absences and the settings of a replan, and returns the progress by task.
std::vector<Progress> read_replanning(CleanTables& tables, Instance& instance);

/// Acts on that progress. A project file's plan keeps its tasks that have begun, so there it goes into `project`. Any
/// other instance becomes that of the work that is left.
void apply_progress(CleanTables& tables, const std::vector<Progress>& progress, ProjectRules& project,
                    Instance& instance);

}  // namespace takt::leveling
