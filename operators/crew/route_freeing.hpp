#pragma once

#include "framework/crew/crew_state.hpp"

/// What the destroys of the crew representation share.
namespace takt {

/// Whether tasks can be put back in place. They cannot if some task has a lag to itself.
bool suits_repair_in_place(const CrewState& state);

/// Whether a task is placed, and in some operator's route. Only those are freed.
inline bool is_routed(const CrewState& state, int task) {
  return state.freed().is_placed(task) && state.seating().mode(task).duration > 0 && !state.crew(task).empty();
}

/// A task whose move from the earlier plan counts in the aim, if a few draws find one. Otherwise any task.
int pick_moved(const CrewState& state, Random& random);

/// Frees a task. Half of the time it also frees the tasks with the same crew, since only then can that crew change.
void free_with_sharers(CrewState& state, int task, Random& random);

/// Frees up to `length` tasks in a row of an operator's route, at or beside a time.
void free_string(CrewState& state, int person, Time time, int length, Random& random);

}  // namespace takt
