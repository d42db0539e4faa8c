#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Lower bounds on every objective, or the reason why there is no plan. If every start is pinned, it also gives the
/// crews with the fewest switches as a first solution.
Analysis bound(const Instance& instance, Compiled& compiled, const Goal& goal);

}  // namespace takt::assignment
