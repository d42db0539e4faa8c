#pragma once

#include "framework/plugin/plan_format.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/assignment/model_builder.hpp"
#include "problems/common/replanning/baseline.hpp"

/// Between the search's solutions and the user's plans.
namespace takt::assignment {

Plan plan_of(const Instance& instance, const Compiled& compiled, const CrewSolution& solution);
/// With all that a user may leave out.
Plan plan_of(const Instance& instance, const Reading& reading);

/// The nearest solution to a plan that may be partial or break rules. The seat of someone who is absent is left open.
std::shared_ptr<CrewSolution> solution_of(const Instance& instance, const Compiled& compiled, const Reading& reading);

/// Gives the model its earlier plan. It must have been compiled with the baseline's times.
void set_earlier_plan(const Instance& instance, const Baseline& baseline, Compiled& compiled);

/// The rows of plan.csv, in which each part of a task has its own row, and back.
json::array rows_of(const Plan& plan);
Plan plan_of_rows(const json::array& rows);

}  // namespace takt::assignment
