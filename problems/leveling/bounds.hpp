#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/leveling/model_builder.hpp"

namespace takt::leveling {

/// Lower bounds on cost and makespan, or the reason why there is no plan. Raises the floors of the model's levels.
Analysis bound(Compiled& compiled, const Goal& goal);

}  // namespace takt::leveling
