#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// How an objective is labelled. `cost` is shown as a number of operators if nothing else has a cost and each operator
/// costs 1.
Caption caption(const Instance& instance, int objective);

/// Whether the resources' cost says anything: it counts people, or some resource has a cost other than 0 or 1.
bool has_telling_cost(const Instance& instance);

std::string conclusion(const Instance& instance, const Goal& goal, const Plan& plan, const std::string& time_unit);
std::vector<std::string> concerns(const Instance& instance, const Plan& plan, const std::string& time_unit);

/// Each resource's level, cost and use.
Tables digest(const Instance& instance, const Plan& plan);

/// The plan by operator and by task, and each resource's load.
json::array views(const Instance& instance, const Plan& plan);

}  // namespace takt::leveling
