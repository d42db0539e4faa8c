#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Each task that no crew can do, by name and with the cause.
std::vector<std::string> impossible_tasks(const Instance& instance, const Compiled& compiled);

/// Lower bounds on every objective, or the reason why there is no plan. With pinned starts, the crews of the fewest
/// switches are the first solution.
Analysis bound(const Instance& instance, Compiled& compiled, const Goal& goal);

/// Seats that are all the pinned operators, then those of `wanted` who can sit there, and -1 for the rest.
void seat_crew(const CrewModel& model, int task, const std::vector<int>& wanted, std::vector<int>& seats);

}  // namespace takt::assignment
