#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// By resource: the least work that the tasks ask of it, with each task in the mode that uses it least.
std::vector<Wide> least_work_by_row(const ScheduleModel& pooled);

/// A lower bound on the makespan. If that is beyond a horizon that the user has set, the reason is added to the
/// analysis as an obstacle.
Time time_bound(const Instance& instance, const Compiled& compiled, Analysis& analysis);

}  // namespace takt::assignment
