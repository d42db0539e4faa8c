#pragma once

#include <vector>

#include "framework/schedule/encoding/task_variables.hpp"

namespace takt::lcg {

/// Adds the renewable and consumable resources of the tasks' model. `levels` has, for each renewable row, its level in
/// each station, or nothing where the capacity holds. Besides time-tabling, tasks of which no two fit together get an
/// order, and with a choice of modes the work must fit the time. What would overflow is left out, which only relaxes.
void add_resources(TaskVariables& tasks, const std::vector<std::vector<Term>>& levels);

}  // namespace takt::lcg
