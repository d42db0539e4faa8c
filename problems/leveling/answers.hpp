#pragma once

#include <functional>
#include <memory>

#include "framework/plugin/problem.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// The problem of a changed instance, with one objective.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance, int objective)>;

/// `why` and `what_if`, which try other crews and cycle times.
void add_crew_answers(json::object& answers, const Instance& instance, const Problem& problem, const Plan& plan,
                      const MakeProblem& make, Inquiry& inquiry);

/// `risk`, `critical` and `days`, which look at the plan as it is.
void add_plan_answers(json::object& answers, const Instance& instance, const Goal& goal, const Plan& plan,
                      const Inquiry& inquiry);

}  // namespace takt::leveling
