#pragma once

#include <array>

#include "problems/caldp/answers.hpp"

namespace takt::caldp {

/// The changes of the rate of output that the ladder tries, in percent.
inline constexpr std::array kLadderRates = {-20, -10, 0, 10, 20};

/// The answer `ladder`: for each of those rates, the fewest stations, and the fewest moves that reach so
/// few. Moves count from today's stations, or from the plan if there are none. The line must have a takt time.
json::array demand_ladder(const Instance& instance, const Plan& plan, const MakeProblem& make, Inquiry& inquiry);

}  // namespace takt::caldp
