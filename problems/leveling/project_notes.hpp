#pragma once

#include <vector>

#include "problems/leveling/clock_pass.hpp"
#include "problems/leveling/project_rules.hpp"

/// Where takt's reading of a project differs from that of the tool which wrote it.
namespace takt::leveling {

/// Tells the user for how many open tasks the earliest times are not the dates that the file stores, and names the
/// first of those in `order`. Times that are at most a minute of work apart count as the same. `clock` has the moments
/// of those times, and is absent if the calendar has no breaks.
void compare_with_stored_dates(CleanTables& tables, const Instance& instance, const ProjectRules& project,
                               const std::vector<int>& order, const std::vector<Span>& earliest,
                               const std::optional<ClockPass>& clock);

/// A task holds its resources from its start to its end. This finds the assignments that have less work than that, and
/// marks the rules as narrowed if such a resource is limited, or has a cost and the plan is `priced`.
void find_partial_assignments(CleanTables& tables, const ProjectRules& project, bool priced, Instance& instance);

}  // namespace takt::leveling
