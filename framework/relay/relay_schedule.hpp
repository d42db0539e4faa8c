#pragma once

#include "framework/crew/crew_moves.hpp"
#include "framework/crew/crew_schedule.hpp"
#include "framework/relay/relay_routes.hpp"

namespace takt {

/// A schedule whose tasks may be done in parts, with the totals that the model's objectives read.
struct RelaySchedule : CrewSchedule {
  /// Counts every total from scratch, in O(parts + lags). The routes must hold exactly this schedule's relays.
  void measure(const CrewModel& model, const CrewMoves& moves, RelayRoutes& routes, std::span<const Span> latest,
               double tardiness_weight);
  /// How a task would differ from the earlier plan if it had this start.
  Moves moves_of(const CrewMoves& moves, int task, Time start) const;
  CrewTotals totals(const CrewModel& model) const;

  /// By task.
  std::vector<Relay> relays;
  /// By operator, as in CrewTotals.
  std::vector<double> loads;
  std::vector<Time> worked;
  int heads = 0;
  double difficulty = 0;
  int handovers = 0;

 private:
  mutable std::vector<double> scratch_;
  mutable std::vector<int> staff_;
};

}  // namespace takt
