#pragma once

#include <string>
#include <vector>

#include "problems/sizing/takt_plan.hpp"

/// The eight heuristics of Battaïa et al. 2015. docs/sizing.md says how their text is read.
namespace takt::sizing {

/// In the order of the paper's table.
const std::vector<std::string>& heuristic_names();

bool is_randomized(const std::string& heuristic);

/// The heuristic same-station, in which nobody ever moves. No plan without moves has fewer workers.
TaktPlan stationary_plan(const Line& line, const Takt& takt);

TaktPlan run_heuristic(const std::string& heuristic, const Line& line, const Takt& takt, Random& random);

}  // namespace takt::sizing
