#pragma once

#include <string>

#include "framework/crew/crew_aim.hpp"
#include "framework/crew/crew_moves.hpp"
#include "framework/crew/crew_schedule.hpp"
#include "framework/crew/crew_seating.hpp"
#include "framework/crew/crew_windows.hpp"

namespace takt {

/// The energy and the objectives of a schedule with crews. It changes nothing but the totals that it is asked for.
///
/// While some totals are still 0, the energy is a true lower bound, so a move can be ruled out before it is decoded.
class CrewEvaluation {
 public:
  /// The other arguments must outlive this.
  CrewEvaluation(const CrewModel& model, const CrewSeating& seating, const CrewWindows& windows, const CrewAim& aim,
                 double tardiness_weight);

  /// Costs O(operators).
  double energy(const CrewSchedule& schedule) const;
  /// The schedule's violation, plus the exposure over those limits that apply to the whole horizon.
  double violation(const CrewSchedule& schedule) const { return schedule.violation + total_overexposure(); }
  Values values(const CrewSchedule& schedule) const;
  CrewTotals totals(const CrewSchedule& schedule) const;
  const EarlierPlan& earlier() const { return moves_.earlier(); }
  /// How the task would differ from the earlier plan at these times. The model must have such a plan.
  Moves moves_of(int task, Span span) const {
    return moves_.of(task, span.start, seating_.mode_numbers()[task], seating_.crew(task), seating_.crew(task));
  }

  /// Counts the switches along the list, in O(seats). Returns whether every operator can keep the schedule's times.
  bool follow_routes(CrewSchedule& schedule) const;
  /// Counts the lateness, the violation and the moved tasks, in O(tasks + lags).
  void measure(CrewSchedule& schedule) const;
  /// Like `measure`, after only these tasks have changed. It costs time only for them and for the late tasks. The
  /// schedule's `moved` must not count them yet, and they must break no lag.
  void remeasure(CrewSchedule& schedule, std::span<const int> changed) const;

  /// See State::inconsistency.
  std::string inconsistency(const CrewSchedule& schedule) const;

 private:
  double total_overexposure() const;

  const CrewModel& model_;
  const CrewSeating& seating_;
  const CrewWindows& windows_;
  const CrewAim& aim_;
  double tardiness_weight_;
  CrewMoves moves_;
  /// Pairs of an operator and a limit on their total.
  std::vector<std::pair<int, CrewModel::Limit>> total_limits_;
  mutable std::vector<Whereabouts> route_ends_;
  mutable std::vector<double> scratch_;
  mutable std::vector<int> suspects_;
};

}  // namespace takt
