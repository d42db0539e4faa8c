#pragma once

#include "framework/search/operator.hpp"

namespace takt::sizing {

/// For the whole line: gives each takt without a plan the best of the eight heuristics of Battaïa et al. (2015), or
/// the plan of the one that `sizing.method` names.
OperatorSpec heuristics_operator();

/// For one takt: the crews of least work, longest station first, as the longest-processing-time rule (Graham 1969)
/// would order them. The workers are drawn between the bound and the aim. It costs one decoding.
OperatorSpec lean_crews_operator();
/// For a RouteState: fills one worker's takt after another with the stations' work; see wrap_around.cpp.
OperatorSpec wrap_around_operator();

/// The moves on a RouteState. They are the relocation and the exchanges of vehicle routing with split deliveries (Dror
/// and Trudeau 1989), a station being a customer whose work can be split between its tasks. Each costs O(stints).
OperatorSpec boundary_shift_operator();
OperatorSpec hand_over_operator();
OperatorSpec route_exchange_operator();
OperatorSpec stint_shift_operator();

}  // namespace takt::sizing
