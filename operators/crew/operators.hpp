#pragma once

#include <vector>

#include "framework/search/operator.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {

OperatorSpec pooled_dispatch_operator();
OperatorSpec staff_fit_operator();

OperatorSpec exchange_operator();
OperatorSpec regroup_operator();
OperatorSpec run_merge_operator();
OperatorSpec crew_change_operator();
OperatorSpec crew_size_operator();
OperatorSpec dismiss_operator();
OperatorSpec rebalance_operator();
OperatorSpec redispatch_operator();
OperatorSpec realign_operator();
OperatorSpec match_up_operator();
OperatorSpec pooled_search_operator();
OperatorSpec pooled_order_operator();

OperatorSpec string_destroy_operator();
OperatorSpec crew_peak_destroy_operator();
OperatorSpec group_destroy_operator();
OperatorSpec home_destroy_operator();
OperatorSpec gap_repair_operator();

OperatorSpec crew_crossover_operator();

/// The operators of the crew representation, those of the activity list among them.
inline std::vector<OperatorSpec> crew_operators() {
  OperatorSpec exact_repair = exact_repair_operator();
  exact_repair.weight = 0;
  return {shift_operator(),
          swap_operator(),
          exchange_operator(),
          regroup_operator(),
          run_merge_operator(),
          crew_change_operator(),
          crew_size_operator(),
          dismiss_operator(),
          rebalance_operator(),
          redispatch_operator(),
          realign_operator(),
          string_destroy_operator(),
          crew_peak_destroy_operator(),
          group_destroy_operator(),
          gap_repair_operator(),
          pooled_search_operator(),
          pooled_dispatch_operator(),
          staff_fit_operator(),
          std::move(exact_repair),
          exact_search_operator(),
          pooled_order_operator(),
          crew_crossover_operator(),
          exact_crossover_operator(),
          home_destroy_operator(),
          match_up_operator()};
}

}  // namespace takt
