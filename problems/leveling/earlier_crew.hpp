#pragma once

#include "problems/leveling/checker.hpp"

/// The crew that is at work when a replan begins: the levels of the earlier plan, before any progress or absence was
/// known.
namespace takt::leveling {

double earlier_cost(const Instance& instance, const Plan& earlier);

/// The instance in which no renewable resource that has a cost may go above that level.
Instance with_earlier_crew(Instance instance, const Plan& earlier);

}  // namespace takt::leveling
