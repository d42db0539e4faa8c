#pragma once

#include <string>

#include "framework/plugin/problem.hpp"
#include "problems/common/work_windows.hpp"
#include "problems/leveling/model_builder.hpp"

namespace takt::leveling {

/// Lower bounds on cost and makespan, or the reason why there is no plan. Raises the floors of the model's levels.
Analysis bound(Compiled& compiled, const Goal& goal);

/// A lower bound on the cost of the renewable resources of one station. `costs` are by row. It also raises the floors
/// of the model's levels to their own bounds.
Wide station_level_bound(ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows);

/// The same for a pulse line, where each run of stations must do the work that cannot be done elsewhere.
Wide line_level_bound(const ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows);

/// Looks for two tasks that maximum lags force to overlap though a resource has no room for both. Returns the
/// explanation, or nothing.
std::string forced_clash(const Compiled& compiled, const Names& ids);

}  // namespace takt::leveling
