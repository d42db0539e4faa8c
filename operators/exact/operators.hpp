#pragma once

#include "framework/search/operator.hpp"

namespace takt {

/// For the schedule and the crew representations.
OperatorSpec exact_search_operator();
OperatorSpec exact_repair_operator();
OperatorSpec exact_crossover_operator();

}  // namespace takt
