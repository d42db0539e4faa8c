#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"
#include "framework/search/budget.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// Makes the problem for a changed copy of the instance, with a single objective.
using MakeProblem = std::function<std::unique_ptr<Problem>(Instance, int objective)>;

/// Adds the answers `why` and `what_if`, for which it tries other crews and cycle times.
void add_crew_answers(json::object& answers, const Instance& instance, const Problem& problem, const Plan& plan,
                      const MakeProblem& make, Inquiry& inquiry);

/// Adds the answers `risk`, `critical` and `days`, which need no further search.
void add_plan_answers(json::object& answers, const Instance& instance, const Goal& goal, const Plan& plan,
                      const Inquiry& inquiry);

/// For an instance that has no plan: a few of its tasks and rules that cannot hold together. See
/// problems/common/rules/reason.hpp.
std::vector<std::string> find_reason(const Instance& instance, const Budget& budget);

}  // namespace takt::leveling
