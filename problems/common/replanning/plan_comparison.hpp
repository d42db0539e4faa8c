#pragma once

#include <string>

#include "problems/common/replanning/baseline.hpp"

/// A plan beside the earlier one, as the planner is told of it.
namespace takt {

/// For Problem::changes: each task that has moved, in order of its new start; then those that are new or gone.
Table changes_from(const Baseline& baseline, const Plan& plan);

/// A sentence to follow the conclusion, with a space before it: how many tasks have moved, and the earlier finish.
std::string comparison_with(const Baseline& baseline, const Plan& plan);

/// Puts a chart of the tasks that have moved, each at its old and its new time, after a plan's first chart.
void add_comparison_chart(const Baseline& baseline, const Plan& plan, json::array& charts);

}  // namespace takt
