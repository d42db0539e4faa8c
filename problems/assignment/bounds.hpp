#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Lower bounds on every objective, or the reason why there is no plan. If every start is pinned, it also gives the
/// crews with the fewest switches as a first solution.
Analysis bound(const Instance& instance, Compiled& compiled, const Goal& goal);

/// By resource: the least work that the tasks ask of it, with each task in the mode that uses it least.
std::vector<Wide> least_work_by_row(const ScheduleModel& pooled);

/// A lower bound on the makespan. If that is beyond a horizon that the user has set, the reason is added to the
/// analysis as an obstacle.
Time time_bound(const Instance& instance, const Compiled& compiled, Analysis& analysis);

/// Lower bounds on `operators` and `cost`, and the least that work in each skill pool.
///
/// A pool needs its largest crew, and enough of its longest calendars for its work. Where no task can pause, it also
/// needs the level of its densest window of time; see WorkWindows. Only a horizon that the user has set counts. Seats
/// cost at least the lowest rates among those who can fill them. All of it is exact as a bound.
void bound_staff(Compiled& compiled, Values& bounds);

}  // namespace takt::assignment
