#pragma once

#include <string>
#include <vector>

#include "problems/sizing/takt_plan.hpp"

/// The heuristics of Battaïa et al. 2015. docs/sizing.md says how their text is read.
namespace takt::sizing {

/// The names of the eight heuristics in the paper's table, in its order, and of the second variant in its section 6.7.
const std::vector<std::string>& heuristic_names();

bool is_randomized(const std::string& heuristic);

/// The fewest workers who can finish a station within the takt time without help. The station must be able to finish in
/// time with its fastest crews.
int smallest_team(const StationWork& station, Time takt_time);

/// The heuristic same-station, in which nobody ever moves. No plan without moves has fewer workers.
TaktPlan stationary_plan(const Line& line, const Takt& takt);

TaktPlan run_heuristic(const std::string& heuristic, const Line& line, const Takt& takt, Random& random);

}  // namespace takt::sizing
