#pragma once

#include "framework/search/operator.hpp"

/// The moves on a RouteState. They are the relocation and the exchanges of vehicle routing with split deliveries (Dror
/// and Trudeau 1989), a station being a customer whose work can be split between its tasks. Each costs O(stints).
namespace takt::sizing {

OperatorSpec boundary_shift_operator();
OperatorSpec hand_over_operator();
OperatorSpec route_exchange_operator();
OperatorSpec stint_shift_operator();

}  // namespace takt::sizing
