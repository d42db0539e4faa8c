#pragma once

#include <functional>
#include <memory>

#include "framework/plugin/problem.hpp"
#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// The problem of a changed instance, with one objective.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance, int objective)>;

/// `why` where the staff is to be small, and `what_if`: a shorter horizon then, and otherwise one more person.
void add_staff_answers(json::object& answers, const Instance& instance, const Problem& problem, const Plan& plan,
                       const MakeProblem& make, Inquiry& inquiry);

/// `risk`, `critical` and `days`. Limits of exposure play no part in the first two.
void add_plan_answers(json::object& answers, const Instance& instance, const Plan& plan, const Inquiry& inquiry);

}  // namespace takt::assignment
