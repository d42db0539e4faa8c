#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"
#include "problems/assignment/switch_flow.hpp"

namespace takt::assignment {

/// No plan ends sooner. What cannot end by a horizon that the user has set is added to the analysis as an obstacle.
Time time_bound(const Instance& instance, const Compiled& compiled, const std::vector<Pool>& pools, Analysis& analysis);

}  // namespace takt::assignment
