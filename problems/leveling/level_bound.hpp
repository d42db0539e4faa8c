#pragma once

#include "problems/common/work_windows.hpp"

namespace takt::leveling {

/// A lower bound on the cost of the renewable resources of one station. `costs` are by row. It also raises the floors
/// of the model's levels to their own bounds.
Wide station_level_bound(ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows);

/// The same for a pulse line, where each run of stations must do the work that cannot be done elsewhere.
Wide line_level_bound(const ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows);

}  // namespace takt::leveling
