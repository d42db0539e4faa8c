#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/instance.hpp"

namespace takt::assignment {

Caption caption(int objective);

/// Each operator's work, load and worst exposure against its limit.
Tables digest(const Instance& instance, const Plan& plan);

/// The plan by operator and by task, exposures against their limits, and loads.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::assignment
