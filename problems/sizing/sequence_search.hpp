#pragma once

#include <vector>

#include "framework/search/budget.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// The order of the instance's variants whose heaviest takt has the least work that the engine finds. The even
/// sequence is kept unless another is lighter.
std::vector<int> lightest_sequence(const Line& line, const Budget& budget);

}  // namespace takt::sizing
