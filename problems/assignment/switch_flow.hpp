#pragma once

#include <optional>
#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt::assignment {

/// Operators who share skills, directly or through others, and the tasks of some length that need them.
struct Pool {
  std::vector<int> people;
  std::vector<int> tasks;
};

std::vector<Pool> pools_of(const CrewModel& model);

/// The fewest switches with which a pool's operators, taken as alike, can do its tasks at their pinned starts: a
/// minimum-cost flow. Writes crews that achieve it into `seats`. Returns nothing if the operators are too few.
std::optional<int> fewest_switches(const CrewModel& model, const Pool& pool, std::vector<int>& seats);

}  // namespace takt::assignment
