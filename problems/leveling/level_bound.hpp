#pragma once

#include "problems/common/work_windows.hpp"

namespace takt::leveling {

/// The least cost of the renewable resources of one station. Raises the model's floors. `costs` are by row.
Wide station_level_bound(ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows);

/// The same for a pulse line, where each run of stations must do the work that cannot be done elsewhere.
Wide line_level_bound(const ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows);

}  // namespace takt::leveling
