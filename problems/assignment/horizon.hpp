#pragma once

#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Chooses how far the search may look, and unrolls the calendars and working days that far. The model must have its
/// tasks, staff and timing. `last_start` is a time that it must be able to hold.
///
/// Without a horizon from the user this is a guess, on which no proof may rest: `Compiled` says which it is.
void unroll_calendars(const Instance& instance, Time last_start, Compiled& compiled);

}  // namespace takt::assignment
