#include "problems/assignment/pooled_phase.hpp"

#include <algorithm>

#include "framework/search/subproblem.hpp"
#include "operators/crew/pooled_schedule.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/assignment/switch_flow.hpp"

namespace takt::assignment {

Parameters pooled_parameters() {
  Parameters kept;
  for (Parameter& parameter : ScheduleState::parameters()) {
    for (const char* key : {"passes", "margin", "tardiness", "late_step", "spread"}) {
      if (parameter.key != std::string("schedule.") + key) continue;
      // They only shape the first solution, so a race would spend its runs on noise.
      parameter.tunable = false;
      parameter.meaning = "with pooled skills: " + parameter.meaning;
      kept.push_back(parameter);
    }
  }
  return kept;
}

SolutionPtr shortest_pooled_schedule(const CrewModel& model, const Config& config, const SearchOptions& options) {
  const double share = config.real("assignment.first_phase");
  SearchOptions phase{options.budget.scaled(share), options.starts, options.threads, options.seed, options.first_start};
  phase.bounds[kMakespan] = options.bounds[kCrewMakespan];
  phase.budget.overtime = 0;
  phase.policies = options.policies;

  const Subproblem pooled(pooled_goal(kMakespan),
                          [&](const Config& given) { return std::make_unique<ScheduleState>(model.pooled, given); });
  const SearchResult result = search(pooled, schedule_operators(), following(config, pooled_defaults()), phase);
  return result.archive.empty() ? nullptr : std::make_shared<CrewSolution>(with_open_seats(model, result.archive[0]));
}

SolutionPtr two_phase_start(const CrewModel& model, const Goal& goal, const Config& config, SearchOptions options) {
  // With the horizon as its bound, the search ends at its first schedule.
  const bool minds_length = goal.pursues(kCrewMakespan) || goal.pursues(kDays);
  options.bounds[kCrewMakespan] = minds_length ? -kInfinity : model.grid.value(model.horizon);
  SolutionPtr pooled = shortest_pooled_schedule(model, config, options);
  if (!pooled || model.pauses_depend_on_crews() || !is_small_enough_for_flow(model)) return pooled;
  auto named = std::make_shared<CrewSolution>(dynamic_cast<const CrewSolution&>(*pooled));
  std::vector<int> seats = model.pinned;
  for (const Pool& pool : pools_of(model)) fewest_switches(model, pool, *named, seats);
  take_seats(model, seats, *named);
  return named;
}

}  // namespace takt::assignment
