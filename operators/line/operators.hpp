#pragma once

#include <vector>

#include "framework/search/operator.hpp"

namespace takt {

OperatorSpec task_shift_operator();
OperatorSpec task_swap_operator();
OperatorSpec equipment_change_operator();
OperatorSpec station_shift_operator();
OperatorSpec critical_destroy_operator();
OperatorSpec fill_repair_operator();
OperatorSpec stretch_repair_operator();
OperatorSpec line_search_operator();
OperatorSpec greedy_line_operator();
OperatorSpec line_fit_operator();
OperatorSpec station_crossover_operator();
OperatorSpec group_shift_operator();
OperatorSpec side_change_operator();
OperatorSpec copy_change_operator();
OperatorSpec home_shift_operator();
OperatorSpec station_split_operator();

/// The operators of the line representation.
inline std::vector<OperatorSpec> line_operators() {
  return {task_shift_operator(),       task_swap_operator(),   equipment_change_operator(),  station_shift_operator(),
          critical_destroy_operator(), fill_repair_operator(), stretch_repair_operator(),    line_search_operator(),
          greedy_line_operator(),      line_fit_operator(),    station_crossover_operator(), group_shift_operator(),
          side_change_operator(),      copy_change_operator(), home_shift_operator(),        station_split_operator()};
}

}  // namespace takt
