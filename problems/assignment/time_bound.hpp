#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Each task counts in the mode that uses the row least.
std::vector<Wide> least_work_by_row(const ScheduleModel& pooled);

/// No plan ends sooner. What cannot end by a horizon that the user has set is added to the analysis as an obstacle.
Time time_bound(const Instance& instance, const Compiled& compiled, Analysis& analysis);

}  // namespace takt::assignment
