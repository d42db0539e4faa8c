#pragma once

#include <vector>

#include "framework/search/operator.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {

OperatorSpec pooled_dispatch_operator();
OperatorSpec exchange_operator();
OperatorSpec regroup_operator();
OperatorSpec crew_change_operator();
OperatorSpec rebalance_operator();
OperatorSpec redispatch_operator();
OperatorSpec realign_operator();

/// The operators of the crew representation, those of the activity list among them.
inline std::vector<OperatorSpec> crew_operators() {
  return {shift_operator(),      swap_operator(),        exchange_operator(),
          regroup_operator(),    crew_change_operator(), rebalance_operator(),
          redispatch_operator(), realign_operator(),     pooled_dispatch_operator()};
}

}  // namespace takt
