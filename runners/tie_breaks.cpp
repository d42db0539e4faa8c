#include "runners/tie_breaks.hpp"

#include <algorithm>

#include "framework/search/subproblem.hpp"

namespace takt {
namespace {

/// The options for the tie-break after a search. Nothing if that has left no budget for it.
std::optional<SearchOptions> options_after(const SearchResult& found, const SearchOptions& options,
                                           const TieBreak& tie) {
  SearchOptions phase = within_run(options);
  phase.budget.origin = Clock::now();
  phase.budget.overtime = 0;
  phase.budget.seconds = std::min(tie.seconds, options.budget.seconds - options.budget.elapsed());
  // A front that is proved at once should not wait long for its ties.
  constexpr double kLeastSecondsForFront = 0.015;
  if (tie.suits_front)
    phase.budget.seconds = std::min(phase.budget.seconds, kLeastSecondsForFront + tie.share * options.budget.elapsed());
  constexpr double kMovesInSecond = 1e6;
  const std::int64_t most_moves = std::llround(tie.seconds * kMovesInSecond);
  if (options.budget.iterations >= 0) {
    const std::int64_t left = std::max(
        static_cast<std::int64_t>(static_cast<double>(phase.budget.iterations) * (tie.suits_front ? 0 : tie.share)),
        phase.budget.iterations - found.iterations / options.starts);
    phase.budget.iterations = std::min(left, most_moves);
  }
  if (options.budget.schedules >= 0) {
    // A budget of schedules is for comparisons, so the tie-break gets only what the search has left.
    phase.budget.schedules =
        std::min<std::int64_t>(options.budget.schedules - std::llround(found.schedules), most_moves);
    if (phase.budget.schedules <= 0) return {};
  }
  return phase;
}

/// Searches on from a plan, and returns what it has found if that is as good in the problem's own goal.
Archive::Entry polish(const Job& job, const Goal& goal, const SearchOptions& phase, const Archive::Entry& plan,
                      SearchResult& found) {
  // It is too short for a population to pay.
  Config alone = job.config;
  alone.apply({{"search.population", "off", "the tie-break"}});
  SearchOptions from_plan = phase;
  from_plan.initial = plan.solution;
  const SearchResult polished = search(Subproblem(goal, *job.problem), job.operators, alone, from_plan);
  found.iterations += polished.iterations;
  found.schedules += polished.schedules;
  // If the plan has turned out worse than the search took it for, it stays as it is, for the audit to find the fault.
  const bool is_as_good =
      !polished.archive.empty() && job.problem->goal().covers(polished.archive[0].values, plan.solution->values);
  return is_as_good ? polished.archive.entries()[0] : plan;
}

void break_tie_of_plan(const Job& job, SearchOptions phase, int objective, SearchResult& found) {
  const Archive::Entry plan = found.archive.entries()[0];
  Goal extended = job.problem->goal();
  extended.enough = all_of(-kInfinity);
  for (const int k : extended.order) phase.bounds[k] = plan.solution->values[k];
  extended.order.push_back(objective);
  Archive polished(job.problem->goal());
  polished.add(polish(job, extended, phase, plan, found));
  found.archive = std::move(polished);
}

/// Each plan in turn gets an equal share of what is left.
void break_ties_of_front(const Job& job, const SearchOptions& whole, int objective, SearchResult& found) {
  const Goal& goal = job.problem->goal();
  const int plans = found.archive.size();
  Archive front(goal);
  for (int index = 0; index < plans; ++index) {
    const Archive::Entry& plan = found.archive.entries()[index];
    SearchOptions phase = whole;
    phase.threads = phase.starts = 1;
    phase.budget.origin = Clock::now();
    phase.budget.seconds = (whole.budget.seconds - whole.budget.elapsed()) / (plans - index);
    for (std::int64_t* count : {&phase.budget.iterations, &phase.budget.schedules})
      *count = *count < 0 ? *count : *count / plans;
    Goal single{goal.objectives, {objective}};
    for (const int k : goal.order) single.within[k] = just_above(plan.solution->values[k]);
    const bool has_budget = !phase.budget.exhausted() && phase.budget.iterations != 0 && phase.budget.schedules != 0;
    const bool is_open = is_below(whole.bounds[objective], plan.solution->values[objective]);
    front.add(has_budget && is_open ? polish(job, single, phase, plan, found) : plan);
  }
  found.archive = std::move(front);
}

}  // namespace

SearchResult search_with_tie_break(const Job& job, const SearchOptions& options,
                                   const std::function<void(const SearchResult&)>& observe) {
  const Problem& problem = *job.problem;
  const std::optional<TieBreak> tie = problem.tie_break();
  if (!tie || problem.goal().pursues(tie->objective) || (problem.goal().pareto && !tie->suits_front)) {
    return search(problem, job.operators, job.config, options, observe);
  }
  SearchOptions first = options;
  first.budget.seconds -= std::min(tie->seconds, options.budget.seconds * tie->share);
  SearchResult found = search(problem, job.operators, job.config, first, observe);
  if (found.archive.empty() || !found.stopped_by.empty()) return found;
  if (const std::optional<SearchOptions> phase = options_after(found, options, *tie)) {
    Archive traced = found.archive;
    if (problem.goal().pareto)
      break_ties_of_front(job, *phase, tie->objective, found);
    else
      break_tie_of_plan(job, *phase, tie->objective, found);
    // After a short search, the tie-break can improve on the goal itself.
    for (const Archive::Entry& entry : found.archive.entries()) {
      if (traced.add(entry))
        found.trace.push_back({options.budget.elapsed(), entry.solution->values, found.iterations, found.schedules});
    }
  }
  return found;
}

}  // namespace takt
