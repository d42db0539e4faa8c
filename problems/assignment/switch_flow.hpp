#pragma once

#include <optional>
#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt::assignment {

/// Operators who share skills, directly or through others, and the tasks that need them for some time in every mode.
struct Pool {
  std::vector<int> people;
  std::vector<int> tasks;
};

std::vector<Pool> pools_of(const CrewModel& model);

/// The fewest switches with which a pool's operators, taken as alike, can do its tasks at their pinned starts: a
/// minimum-cost flow on a time-space network, by successive shortest paths (Ahuja, Magnanti and Orlin 1993). It is
/// exact for operators who are alike and so a true bound, and costs one shortest path for each operator. Writes crews
/// that achieve it into `seats`. Returns nothing if the operators are too few. No task may have a choice of modes.
std::optional<int> fewest_switches(const CrewModel& model, const Pool& pool, std::vector<int>& seats);
/// The same for the starts and modes of a schedule.
std::optional<int> fewest_switches(const CrewModel& model, const Pool& pool, const CrewSolution& schedule,
                                   std::vector<int>& seats);

/// Gives a schedule's open seats to the operators of `seats`, where they can sit there.
void take_seats(const CrewModel& model, const std::vector<int>& seats, CrewSolution& schedule);

/// Whether the flow takes no more than about a second.
inline bool is_small_enough_for_flow(const CrewModel& model) {
  return std::int64_t{model.size()} * model.people() <= 2'000'000;
}

}  // namespace takt::assignment
