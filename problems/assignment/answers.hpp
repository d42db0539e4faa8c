#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"
#include "framework/search/budget.hpp"
#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// Makes the problem for a changed copy of the instance, with a single objective.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance, int objective)>;

/// Adds the answers `why` and `what_if`. If the goal is a small staff, they say why it is no smaller and what a shorter
/// horizon would need. Otherwise they say what one more person would gain.
void add_staff_answers(json::object& answers, const Instance& instance, const Problem& problem, const Plan& plan,
                       const MakeProblem& make, Inquiry& inquiry);

/// Adds the answers `risk`, `critical` and `days`. The first two ignore the limits on exposure.
void add_plan_answers(json::object& answers, const Instance& instance, const Plan& plan, const Inquiry& inquiry);

/// For an instance that has no plan: a few of its tasks and rules that cannot hold together. See
/// problems/common/rules/reason.hpp.
std::vector<std::string> find_reason(const Instance& instance, const Budget& budget);

}  // namespace takt::assignment
