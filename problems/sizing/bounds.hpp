#pragma once

#include "framework/search/goal.hpp"
#include "problems/sizing/cyclic_orders.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// The bounds for the sequence that the line is arranged in, from those of its takts.
Values sequence_bounds(const Line& line);

/// Bounds that hold for every order of the variants. The total work is the same for all of them. If they are few, each
/// order's takts are also bounded by their work, and the least over all orders is taken; that costs up to 10⁶ steps.
Values bounds_for_any_order(const Line& line, const CyclicOrders& orders);

}  // namespace takt::sizing
