#pragma once

#include <vector>

#include "framework/time/earlier_plan.hpp"
#include "framework/time/task_lateness.hpp"

namespace takt {

/// An activity list with the times that its crews give it, and the totals that its energy is made of.
struct CrewSchedule {
  /// The last step of measuring: sums up the violation. `tardiness_weight` is that of each tick by which any task is
  /// late.
  void sum_violation(double tardiness_weight) {
    // A missed lag is harder to mend than the same lateness.
    constexpr Time kBrokenLagWeight = 2;
    violation = static_cast<double>(late.worst + kBrokenLagWeight * broken_lags) +
                tardiness_weight * static_cast<double>(late.total) + overexposure;
    measured = true;
  }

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
  Moves moved;
  /// Whether the times and totals are those of the list and the crews at hand.
  bool measured = false;
  /// True if tasks have moved since the list was sorted by start.
  bool unsorted = false;
};

}  // namespace takt
