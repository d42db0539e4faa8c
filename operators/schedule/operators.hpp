#pragma once

#include <vector>

#include "framework/search/operator.hpp"
#include "operators/exact/operators.hpp"

namespace takt {

/// For any state with an activity list.
OperatorSpec shift_operator();
OperatorSpec swap_operator();

/// For the schedule representation.
OperatorSpec priority_rule_operator();
OperatorSpec level_fit_operator();
OperatorSpec level_shake_operator();

OperatorSpec justify_operator();
OperatorSpec mode_change_operator();
OperatorSpec mode_sweep_operator();
OperatorSpec level_change_operator();
OperatorSpec peak_pricing_operator();
/// For a model with an earlier plan. It is not among `schedule_operators`.
OperatorSpec schedule_realign_operator();

OperatorSpec peak_destroy_operator();
OperatorSpec window_destroy_operator();
OperatorSpec greedy_repair_operator();

OperatorSpec window_crossover_operator();
OperatorSpec peak_crossover_operator();

/// All the others.
inline std::vector<OperatorSpec> schedule_operators() {
  return {shift_operator(),          swap_operator(),           justify_operator(),      mode_change_operator(),
          mode_sweep_operator(),     level_change_operator(),   peak_destroy_operator(), window_destroy_operator(),
          greedy_repair_operator(),  exact_repair_operator(),   peak_pricing_operator(), priority_rule_operator(),
          level_fit_operator(),      level_shake_operator(),    exact_search_operator(), window_crossover_operator(),
          peak_crossover_operator(), exact_crossover_operator()};
}

}  // namespace takt
