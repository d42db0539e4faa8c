#pragma once

#include <span>

#include "framework/crew/crew_model.hpp"

namespace takt::assignment {

/// The most time within a window in which one crew of this size is at work together: its pinned operators, and others
/// from among `able`. The search over crews stops at `enough`, and gives the benefit of the doubt after a few thousand.
Time most_shared_time(const CrewModel& model, int task, int crew, std::span<const int> able, Span window, Time enough);

}  // namespace takt::assignment
