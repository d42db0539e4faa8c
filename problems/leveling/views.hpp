#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// How an objective is labelled. `cost` is shown as a number of operators if nothing else has a cost and each operator
/// costs 1.
Caption caption(const Instance& instance, int objective);

/// Each resource's level, cost and use.
Tables digest(const Instance& instance, const Plan& plan);

/// The plan by operator and by task, and each resource's load.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::leveling
