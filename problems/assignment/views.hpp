#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/instance.hpp"

namespace takt::assignment {

Caption caption(int objective);
/// Loads need `rula` scores, and switches need groups.
bool has_data_for(const Instance& instance, int objective);

std::string conclusion(const Instance& instance, const Plan& plan, const std::string& time_unit);
/// Missed targets, people who come near a limit on exposure, and very uneven work within a skill.
std::vector<std::string> concerns(const Instance& instance, const Plan& plan, const std::string& time_unit);

/// Each operator's work, load and worst exposure against its limit.
Tables digest(const Instance& instance, const Plan& plan);

/// The plan by operator and by task, exposures against their limits, and loads.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::assignment
