#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_criterion.hpp"
#include "framework/search/goal.hpp"

namespace takt {

/// The places of assignment's objectives among its values, in the order of the table in objectives.cpp.
enum CrewObjective { kCrewMakespan, kDays, kSwitches, kSumMax, kMdi, kMoved };

namespace assignment {

inline constexpr int kOperators = kMoved + 1;
inline constexpr int kCrewCost = kMoved + 2;
inline constexpr int kSpread = kMoved + 3;
inline constexpr int kCrewTardiness = kMoved + 4;
inline constexpr int kCrewFrozenMoved = kMoved + 5;
inline constexpr int kHandovers = kMoved + 6;

/// As the user names them, and as the search evaluates them.
std::vector<Objective> objectives();
std::span<const CrewCriterion* const> criteria();

}  // namespace assignment
}  // namespace takt
