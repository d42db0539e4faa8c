#pragma once

#include "framework/crew/crew_model.hpp"
#include "framework/search/engine.hpp"

namespace takt::assignment {

/// The keys of `[schedule]` that matter to a schedule with each skill as a pooled resource.
Parameters pooled_parameters();

/// The first phase of the method of Arkhipov et al. (2018): the shortest such schedule that the engine finds in the
/// share `assignment.first_phase` of the budget, with open seats. It takes the run's seed, starts and threads, and the
/// config's value of every key that the schedule's search has too. Null if it finds none.
SolutionPtr shortest_pooled_schedule(const CrewModel& model, const Config& config, const SearchOptions& options);

}  // namespace takt::assignment
