#pragma once

#include "framework/plugin/plan_format.hpp"
#include "framework/schedule/model.hpp"
#include "problems/leveling/instance.hpp"

/// Between the search's solutions and the user's plans.
namespace takt::leveling {

/// It also names the people: each profile has its own in each station, numbered through the line.
Plan plan_of(const Instance& instance, const ScheduleModel& model, const ScheduleSolution& schedule);
/// A valid plan with all that a user may leave out.
Plan completed_plan(const Instance& instance, const Plan& plan);

/// The nearest solution to a plan that may be partial or break rules.
std::shared_ptr<ScheduleSolution> solution_of(const Instance& instance, const ScheduleModel& model, const Plan& plan);

/// The place among the model's modes of a task's mode with this number from 0, or -1 if no plan can use it.
int mode_labelled(const ScheduleModel& model, int task, int label);

}  // namespace takt::leveling
