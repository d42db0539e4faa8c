#pragma once

#include <vector>

#include "framework/schedule/schedule_state.hpp"
#include "framework/search/operator.hpp"

namespace takt::leveling {

/// The manufacturer's heuristic in Borreguero, Portoleau, Artigues, García, Ortega and Lopez (2021), section 3: one
/// pass by smallest latest start, then smallest earliest start, repeated with the busiest profile raised until the
/// cycle time is met. The pass is `schedule_by_urgency`. On a pulse line, or above 10,000 tasks, the priorities are
/// fixed once. It costs a pass and two decodings for each step of a level.
OperatorSpec serial_heuristic_operator();

/// One pass of serial schedule generation whose priorities follow the resources, as in section 3 of Borreguero et al.
/// (2021). Of the tasks whose predecessors are placed, the next is the one with the smallest latest start, and then the
/// smallest earliest start. Both are the times at which the placed tasks leave room for it, within its window.
///
/// Tasks that maximum lags tie together go as one, in the order of `first_order`. The state must have one station, and
/// time that runs forwards. It costs O(tasks * eligible tasks), and a fit for each latest start that a placement
/// covers.
void schedule_by_urgency(ScheduleState& state, const std::vector<int>& first_order);

}  // namespace takt::leveling
