#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// `cost` counts operators if they are all that costs, and each costs 1.
Caption caption(const Instance& instance, int objective);

/// Each resource's level, cost and use.
Tables digest(const Instance& instance, const Plan& plan);

/// The plan by operator and by task, and each resource's load.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::leveling
