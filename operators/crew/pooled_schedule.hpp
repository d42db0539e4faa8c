#pragma once

#include "framework/crew/crew_model.hpp"
#include "framework/schedule/schedule_state.hpp"
#include "framework/search/engine.hpp"
#include "operators/schedule/operators.hpp"

/// What every search of a crew model's pooled schedule needs. In that schedule nobody is named: each set of skills is a
/// resource, and the search is that of the schedule representation.
namespace takt {

/// `objective` is kCost, which counts the operators, or kMakespan.
inline Goal pooled_goal(int objective) { return {{{"cost"}, {"makespan"}}, {objective}}; }

inline Config pooled_defaults() { return search_config(schedule_operators(), ScheduleState::parameters()); }

/// The times and modes of a pooled schedule as a solution of the crew model. Only the pinned seats are filled.
inline CrewSolution with_open_seats(const CrewModel& model, const Solution& pooled) {
  const auto& schedule = dynamic_cast<const ScheduleSolution&>(pooled);
  CrewSolution solution;
  solution.times = schedule.times;
  for (const int mode : schedule.modes) solution.modes.push_back(model.pooled.modes[mode].label);
  solution.seats = model.pinned;
  return solution;
}

}  // namespace takt
