#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/sizing/line_solution.hpp"

namespace takt::sizing {

/// The plan with each worker's route. Routes rotate: the worker with the most idle time so far gets the heaviest
/// route of the next takt.
Plan to_plan(const Line& line, const LineSolution& solution);

/// The takts of a plan that are valid for this line; the others are left open.
LineSolution from_plan(const Line& line, const Plan& plan);

}  // namespace takt::sizing
