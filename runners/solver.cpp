#include "runners/solver.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/search/subproblem.hpp"
#include "runners/build_identity.hpp"
#include "runners/idle_operators.hpp"
#include "runners/tie_breaks.hpp"

namespace takt {

namespace {

double seconds_of(const Budget& budget) { return std::round(budget.elapsed() * 1e4) / 1e4; }

/// What the search cannot keep of the plan that it starts from.
void tell_of_start(const Job& job, const Plan& start) {
  const Verdict verdict = job.problem->check(start);
  // Of course an earlier plan does not fit the work that is left.
  if (verdict.broken_count > 0 && !job.input->has_setting("status_date")) {
    job.input->note(Note::Kind::kAssumed,
                    fmt::format("the start plan breaks {}, so not all of it is kept: {}",
                                counted(verdict.broken_count, "rule"), join(verdict.broken, "; ", 4)));
  }
  for (const std::string& part : job.problem->unused_parts(start)) {
    job.input->note(Note::Kind::kIgnored, "in the start plan, " + part);
  }
}

/// If it is proved that there is no plan, adds the few rules that cannot hold together to that proof.
void add_reason(const Problem& problem, const Budget& budget, Result& result) {
  std::vector<std::string>* reasons = nullptr;
  if (result.proved && !problem.narrowing()) reasons = &result.reasons;
  if (result.narrowed && result.narrowed->is_complete) reasons = &result.narrowed->reasons;
  if (reasons == nullptr || !result.plans.empty()) return;
  append(*reasons, problem.reason(budget));
  result.run["seconds"] = seconds_of(budget);
}

/// The search works on a grid of times, which a valid plan that was edited by hand may lie between.
void keep_if_better(const Problem& problem, const Plan& start, Result& result) {
  if (problem.check(start).broken_count > 0) return;
  Result given;
  const Values values = given.plans.emplace_back(certify(problem, problem.completed(start))).values;
  // A plan that beats the search's may lie outside the narrowed instance, of which the search has proved things.
  const auto covers = [&](const CheckedPlan& found) { return problem.goal().covers(found.values, values); };
  if (std::ranges::none_of(result.plans, covers)) result.narrowed.reset();
  result.merge(std::move(given), problem.goal());
  result.audit(problem.goal());
}

/// What a user would look for in the plans, and not find.
/// Whether the search was content with a value that is not known to be the best.
bool stops_short(const Goal& goal, const Result& result) {
  return !result.plans.empty() && std::ranges::any_of(goal.order, [&](int k) {
    const double value = result.plans[0].values[k];
    return !is_below(goal.enough[k], value) && is_below(result.bounds[k], value);
  });
}

void tell_of_gaps(const Goal& goal, Result& result) {
  if (result.plans.empty()) return;
  for (const int k : goal.order) {
    if (!std::isnan(result.plans[0].values[k])) continue;
    result.notes.push_back({Note::Kind::kWarning, fmt::format("the objective {} has no value in this run ({})",
                                                              goal.objectives[k].name, goal.objectives[k].meaning)});
  }
  const auto lacks_dates = [](const CheckedPlan& checked) {
    return checked.plan.contains("tasks") &&
           !std::ranges::all_of(array_at(checked.plan, "tasks"),
                                [](const json::value& entry) { return has(entry, "end_at"); });
  };
  if (result.start_date && std::ranges::any_of(result.plans, lacks_dates)) {
    result.notes.push_back(
        {Note::Kind::kWarning, "the plan runs past the end of the calendar, so its last tasks have no dates"});
  }
}

}  // namespace

std::vector<Option> budget_options() {
  return {{"time-limit", "SECONDS", "the seconds that one run may take"},
          {"iterations", "N", "stops each start after N moves, not by the clock, so that the run repeats exactly"},
          {"schedules", "N", "the same, after N schedules of all starts together; a partial one counts by its share"},
          {"target", "VALUE", "also stops once the first objective is this good"},
          {"no-improvement", "N", "also stops after N moves of all starts together without a better plan"},
          {"starts", "N", "how many searches run in parallel (one for each thread; 2 in a counted run)"},
          {"threads", "N", "how many threads one run uses"}};
}

SearchOptions read_search_options(const Arguments& arguments, int default_threads, double default_seconds) {
  SearchOptions options;
  options.budget.seconds = arguments.real("time-limit", default_seconds, 0, 1e9);
  options.budget.iterations = arguments.whole("iterations", -1, 0, std::int64_t{1} << 56);
  options.budget.schedules = arguments.whole("schedules", -1, 1, std::int64_t{1} << 44);
  if (arguments.has("target"))
    options.stopping_rules.push_back(stop_at_target(arguments.real("target", 0, -1e300, 1e300)));
  if (arguments.has("no-improvement")) {
    options.stopping_rules.push_back(stop_without_improvement(arguments.whole("no-improvement", 1, 1, INT64_MAX)));
  }
  options.budget.interrupt = &stop_requested();
  options.threads = static_cast<int>(arguments.whole("threads", default_threads, 1, 4096));
  options.starts =
      static_cast<int>(arguments.whole("starts", options.budget.timed() ? options.threads : 2, 1, 100'000));
  options.seed = arguments.whole("seed", 1, 0, INT64_MAX);
  if (!options.budget.timed() && arguments.has("time-limit")) {
    fmt::print(stderr, "warning: --{} replaces --time-limit\n",
               arguments.has("iterations") ? "iterations" : "schedules");
  }
  return options;
}

Claims claims_of(const Problem& problem, const Config& config, const SearchResult& found) {
  Proof searched{found.proofs.bounds(), found.settled, found.obstacles};
  if (found.settled && found.archive.empty() && found.obstacles.empty()) {
    searched.reasons = {"an exhaustive search ruled out every plan"};
  }
  return sort_claims(searched, problem.narrowing(), found.archive, problem.goal(), config);
}

SearchResult before_search(const Problem& problem, const Analysis& analysis) {
  SearchResult known(problem.goal());
  known.obstacles = analysis.obstacles;
  known.settled = !analysis.obstacles.empty();
  if (!known.settled) known.proofs = Proofs(analysis.bounds);
  return known;
}

Result to_result(const Job& job, const SearchOptions& options, const SearchResult& found, bool finished,
                 int most_plans) {
  const Problem& problem = *job.problem;
  Result result;
  result.problem = job.plugin->name();
  result.instance = job.name;
  result.time_unit = job.input->time_unit();
  result.notes = job.input->notes();
  if (const auto& timeline = job.input->times().timeline) result.start_date = timeline->origin();
  Result checked;
  const int all = found.archive.size();
  const int kept = found.settled ? all : std::min(all, most_plans);
  for (std::int64_t i = 0; i < kept; ++i) {
    checked.plans.push_back(certify(problem, found.archive[static_cast<int>(i * (all - 1) / std::max(1, kept - 1))]));
  }
  if (kept < all) {
    result.notes.push_back(
        {Note::Kind::kRounded, fmt::format("of the {} plans on the front, {} are kept, evenly along it: "
                                           "more would take too long to write",
                                           all, kept)});
  }
  Claims claims = claims_of(problem, job.config, found);
  checked.bounds = claims.outright.bounds;
  checked.proved = claims.outright.is_complete && kept == all && !stops_short(problem.goal(), checked);
  checked.reasons = std::move(claims.outright.reasons);
  checked.narrowed = std::move(claims.narrowed);
  // Before the merge, which may drop the very plan that shows a fault.
  checked.audit(problem.goal());
  result.merge(std::move(checked), problem.goal());
  tell_of_gaps(problem.goal(), result);
  if (result.plans.empty() && !found.settled && found.closest) {
    result.reasons = problem.check(result.closest.emplace(problem.to_plan(*found.closest))).broken;
    result.reasons.resize(std::min<std::size_t>(result.reasons.size(), 20));
  }
  result.iterations = found.iterations;
  result.schedules = found.schedules;
  result.operators = found.operators;
  result.trace = found.trace;
  result.pool = found.pool;
  result.run = {{"version", TAKT_VERSION},
                {"build", build_identity()},
                {"seed", options.seed},
                {"threads", options.threads},
                {"starts", options.starts},
                {"seconds", seconds_of(options.budget)},
                {"finished", finished && (found.settled || !options.budget.interrupted())}};
  json::object settings;
  for (const auto& [key, value] : job.overrides) settings[key] = value;
  if (!settings.empty()) result.run["settings"] = std::move(settings);
  if (!found.stopped_by.empty()) result.run["stopped_by"] = found.stopped_by;
  return result;
}

Result solve(Job& job, SearchOptions options, const SolveHooks& hooks) {
  Problem& problem = *job.problem;
  const Analysis analysis = problem.analyse(job.config, options.budget);
  if (!analysis.obstacles.empty()) {
    Result result = to_result(job, options, before_search(problem, analysis), true);
    if (!hooks.is_trial) add_reason(problem, options.budget, result);
    return result;
  }
  options.bounds = analysis.bounds;
  options.initial = analysis.first_solution;
  if (hooks.start) {
    options.initial = hooks.is_trial ? problem.nearest_solution(*hooks.start) : problem.adopt(*hooks.start);
    if (!options.initial) refuse("{} cannot start from a plan", job.plugin->name());
    if (!hooks.is_trial) tell_of_start(job, *hooks.start);
  }
  for (const std::string& warning : idle_operator_warnings(job)) {
    job.input->warn(warning);
    if (hooks.warn) hooks.warn(warning);
  }
  options.policies = job.policies;
  append(options.stopping_rules, job.policies.stopping(Section(job.config, "search")));
  if (!options.initial) options.initial = problem.first_phase(job.config, within_run(options));
  if (SolutionPtr better = problem.warm_up(job.config, options)) options.initial = std::move(better);
  Result result = to_result(job, options, search_with_tie_break(job, options, hooks.observe), true, hooks.most_plans);
  if (!hooks.is_trial) add_reason(problem, options.budget, result);
  if (hooks.start) keep_if_better(problem, *hooks.start, result);
  return result;
}

Result result_of_plan(Job& job, const SearchOptions& options, const Plan& plan) {
  Problem& problem = *job.problem;
  Result result = to_result(job, options, before_search(problem, problem.analyse(job.config, options.budget)), true);
  result.proved = false;
  keep_if_better(problem, plan, result);
  const auto is_at_bound = [&](int k) { return !is_below(result.bounds[k], result.plans[0].values[k]); };
  result.proved = std::ranges::all_of(problem.goal().order, is_at_bound);
  return result;
}

}  // namespace takt
