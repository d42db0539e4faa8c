#pragma once

#include <vector>

#include "framework/schedule/model.hpp"

namespace takt::lcg {

/// A surrogate constraint (Glover 1968): in every plan, the weights of the modes add up to at most the makespan plus
/// `allowance`. It says which fast, lean modes can be afforded together.
struct ModePrices {
  /// By mode. Empty if the constraint would be no stronger than that of a single resource.
  std::vector<double> weights;
  double allowance = 0;
};

/// Prices the work on each renewable resource and the use of each consumable, by Lagrangian relaxation with
/// multiplicative steps. The constraint is exact for any prices; how near they come to the best is a guess. It costs
/// O(modes * resources) for each of a fixed number of steps.
ModePrices price_modes(const ScheduleModel& model);

}  // namespace takt::lcg
