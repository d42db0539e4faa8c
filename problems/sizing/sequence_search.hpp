#pragma once

#include <vector>

#include "framework/config/config.hpp"
#include "framework/search/budget.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// Of the orders of the instance's variants that the engine finds, one whose heaviest takt has the lowest `crew_level`,
/// and then the least `unevenness`. The even sequence is kept unless another is better.
std::vector<int> lightest_sequence(const Line& line, const Budget& budget, const Config& config = Config({}));

}  // namespace takt::sizing
