#pragma once

#include "framework/plugin/problem.hpp"
#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Lower bounds on `operators` and `cost`, and the least that work in each skill pool.
///
/// A pool needs its largest crew, and enough of its longest calendars for its work. Where no task can pause, it also
/// needs the level of its densest window of time; see WorkWindows. Only a horizon that the user has set counts. Seats
/// cost at least the lowest rates among those who can fill them. All of it is exact as a bound.
void bound_staff(Compiled& compiled, Values& bounds);

}  // namespace takt::assignment
