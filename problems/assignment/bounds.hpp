#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Lower bounds on every objective, or the reason why there is no plan. With pinned starts, the crews of the fewest
/// switches are the first solution.
Analysis bound(const Instance& instance, Compiled& compiled, const Goal& goal);

}  // namespace takt::assignment
