#pragma once

#include <span>

#include "framework/crew/crew_model.hpp"

namespace takt::assignment {

/// The most time within a window for which some crew of this size is at work together. The crew has the task's pinned
/// operators, and others from among `able`. The search over crews stops once it reaches `enough`. After a few thousand
/// crews it gives up, and assumes that there is enough.
Time most_shared_time(const CrewModel& model, int task, int crew, std::span<const int> able, Span window, Time enough);

}  // namespace takt::assignment
