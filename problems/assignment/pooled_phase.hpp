#pragma once

#include "framework/crew/crew_model.hpp"
#include "framework/search/engine.hpp"

namespace takt::assignment {

/// The keys of `[schedule]` that matter to a schedule with each skill as a pooled resource.
Parameters pooled_parameters();

/// Searches for the shortest schedule with pooled skills, within the share `assignment.first_phase` of the budget, and
/// returns it with open seats. Null if it finds none. The search takes the run's seed, starts, threads and bound on the
/// makespan, and the user's value of every key that it has.
SolutionPtr shortest_pooled_schedule(const CrewModel& model, const Config& config, const SearchOptions& options);

/// The two phases of Arkhipov et al. (2018), up to the search for crews within the limits. First, any such schedule
/// within the horizon; only a goal with `makespan` or `days` gets the shortest. Then the crews with the fewest switches
/// for those times, by `fewest_switches`. Where pauses depend on the crews, the seats stay open.
SolutionPtr two_phase_start(const CrewModel& model, const Goal& goal, const Config& config, SearchOptions options);

}  // namespace takt::assignment
