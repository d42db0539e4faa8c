#pragma once

#include <span>
#include <vector>

#include "framework/line/line_model.hpp"

/// Where a line's stations and tasks stand: which position each station has, and which side of a U each task is on.
namespace takt {

/// Rising positions for stations in this order. No others keep more fixed tasks at home, or as many and more of the
/// rest. A station that keeps none takes a free position of today if one is in reach, and else the next number.
///
/// Station i can have position p if p - i does not fall along the line, so this is a heaviest non-decreasing
/// subsequence (Jacobson and Vo 1992). It is exact, and costs O(tasks * log(tasks)).
std::vector<int> best_positions(const LineRules& rules, std::span<const LoadedStation> stations);

/// Makes the precedences hold in a line that has each task once. A task that is too early goes to the way out of its
/// station if that is enough, and else to the place of its last predecessor. It costs O(arcs).
void keep_precedences(const LineModel& model, std::vector<StationPlan>& line);

/// The line of today, which may break rules. A task without a home, or before a predecessor, joins its last
/// predecessor. Each station has the equipment that overloads it least. Empty if no task has a home.
std::vector<StationPlan> line_of_today(const LineModel& model);

}  // namespace takt
