#pragma once

#include <string>
#include <vector>

#include "framework/time/targets.hpp"
#include "framework/time/timing.hpp"
#include "problems/common/rules/rules.hpp"

/// The user's links, releases, due times and pins as a network in ticks.
namespace takt {

/// Includes in the grid every time that can hold a task back. Due times and deadlines are left out, as they can be
/// rounded down to the grid without losing a plan.
void include_times(Grid& grid, const ScheduleRules& rules);

/// Throws an InputError if the times could overflow.
Timing make_timing(const ScheduleRules& rules, const Grid& grid, std::vector<Length> lengths);

Targets make_targets(const ScheduleRules& rules, const Grid& grid);

/// Why the links and limits alone leave no plan by the deadline, in the user's names. `deadline_name` is the setting.
std::vector<std::string> timing_obstacles(const Timing& timing, const ScheduleRules& rules, const Grid& grid,
                                          Time deadline, const std::string& deadline_name);

}  // namespace takt
