#pragma once

#include "problems/leveling/instance.hpp"

namespace takt::leveling {

enum class CapacityRule { kKeep, kIgnore, kRaise };

/// The setting `capacities`.
CapacityRule read_capacity_rule(CleanTables& tables);

/// Raises each capacity that one task alone exceeds, or the pinned tasks together, and warns of it. Project tools
/// allow such over-allocations, and no levelling can mend them.
void raise_capacities(CleanTables& tables, Instance& instance);

}  // namespace takt::leveling
