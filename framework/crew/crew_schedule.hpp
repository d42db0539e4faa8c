#pragma once

#include <vector>

#include "framework/time/task_lateness.hpp"

namespace takt {

/// An activity list with the times that its crews give it, and the totals that its energy is made of.
struct CrewSchedule {
  std::vector<int> list;
  std::vector<Span> times;
  TaskLateness late;
  /// The ticks by which lags are missed.
  Time broken_lags = 0;
  /// Exposure over the limits that depend on time, in ticks of a typical task.
  double overexposure = 0;
  /// The overexposure, the lateness and the missed lags together, in ticks.
  double violation = 0;
  /// How often an operator's next task is in another group.
  int switches = 0;
  /// The tasks that differ from the reference plan.
  int moved = 0;
  /// Whether the times and totals are those of the list and the crews at hand.
  bool measured = false;
  /// True if tasks have moved since the list was sorted by start.
  bool unsorted = false;
};

}  // namespace takt
