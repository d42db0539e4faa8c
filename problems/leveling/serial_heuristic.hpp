#pragma once

#include "framework/search/operator.hpp"

namespace takt::leveling {

/// The manufacturer's heuristic in Borreguero, Portoleau, Artigues, García, Ortega and Lopez (2021), section 3: one
/// pass by smallest latest start, then smallest earliest start, repeated with the busiest profile raised until the
/// cycle time is met. The pass is `schedule_by_urgency`. On a pulse line, or above 10,000 tasks, the priorities are
/// fixed once. It costs a pass and two decodings for each step of a level.
OperatorSpec serial_heuristic_operator();

}  // namespace takt::leveling
