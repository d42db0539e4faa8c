#include "runners/variant_trials.hpp"

#include "framework/core/error.hpp"
#include "framework/search/subproblem.hpp"
#include "runners/results/plan_files.hpp"
#include "runners/solver.hpp"

namespace takt {
namespace {

/// Whether the objectives up to the makespan are at their bounds.
bool is_finish_proved(const Goal& goal, const Result& result) {
  if (result.proved || result.plans.empty()) return result.proved;
  for (const int k : goal.order) {
    if (is_below(result.bounds[k], result.plans[0].values[k])) return false;
    if (goal.objectives[k].name == "makespan") return true;
  }
  return true;
}

}  // namespace

VariantTrials::VariantTrials(const Catalog& catalog, const Job& job, SearchOptions options, const AnswerBudget& budget)
    : catalog_(catalog),
      job_(job),
      tables_(clean_tables(job)),
      options_(within_run(std::move(options))),
      moves_(budget.moves),
      until_(std::min(budget.until, options_.budget.elapsed() + budget.seconds)),
      least_seconds_(0.01 + 1e-4 * static_cast<double>(job.problem->plan_rows())) {
  options_.seconds_after = {};
  options_.first_start = 0;
  options_.starts = options_.budget.timed() ? options_.threads : 2;
}

Job VariantTrials::load(const Overrides& settings) const {
  JobExtras extras;
  if (job_.start) extras.read_start = [&](const Job& variant) { return by_its_dates(*job_.start, *variant.input); };
  return load_job(catalog_, tables_, job_.input->source(), "", as_sets(settings), std::move(extras));
}

std::optional<VariantTrial> VariantTrials::run(Overrides settings, const Overrides& soft, const Plan* start,
                                               int shares) try {
  const bool is_timed = options_.budget.timed();
  const double left = until_ - options_.budget.elapsed();
  const double share =
      std::min(1.0, static_cast<double>(shares) / std::max(1, std::exchange(shares_, shares_ - shares)));
  if (options_.budget.interrupted() || (is_timed ? left < least_seconds_ : moves_ <= 0)) return {};
  SearchOptions options = options_;
  options.budget = {.seconds = std::max(least_seconds_, left * share) - least_seconds_ / 4,
                    .iterations = is_timed ? -1 : moves_ * shares,
                    .interrupt = options_.budget.interrupt};
  Overrides lenient = soft;
  lenient.insert(settings.begin(), settings.end());
  Job variant = load(lenient);
  SolveHooks hooks{.start = variant.start, .is_trial = true};
  if (start != nullptr) hooks.start = by_its_dates(*start, *variant.input);
  Result result = solve(variant, options, hooks);

  VariantTrial trial{.proved = is_finish_proved(variant.problem->goal(), result)};
  if (!result.plans.empty()) trial.plan = std::move(result.plans[0].plan);
  if (trial.plan && !soft.empty()) {
    const Job strict = load(settings);
    Verdict verdict = strict.problem->check(*trial.plan);
    trial.breaks = std::move(verdict.broken);
    trial.break_count = verdict.broken_count;
    if (trial.breaks.empty()) trial.plan = certify(*strict.problem, strict.problem->completed(*trial.plan)).plan;
  }
  trial.settings = trial.breaks.empty() ? std::move(settings) : std::move(lenient);
  if (trial.settings.contains("objective")) trial.settings["pareto"] = "";
  trial.settings.insert(job_.overrides.begin(), job_.overrides.end());
  return trial;
} catch (const InputError&) {
  return {};  // With the change, it is beyond a limit.
}

}  // namespace takt
