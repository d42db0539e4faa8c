#include "runners/python/held_run.hpp"

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/text.hpp"
#include "runners/build_identity.hpp"
#include "runners/conclusion.hpp"
#include "runners/recovery.hpp"
#include "runners/report/report.hpp"
#include "runners/result_files.hpp"
#include "runners/results/plan_sheets.hpp"
#include "runners/results/summary.hpp"
#include "runners/solver.hpp"

namespace takt::python {

HeldRun::HeldRun(const HeldInstance& instance, const OptionValues& options, const std::optional<PlanFile>& start)
    : arguments_(instance.arguments(options)),
      options_(read_search_options(arguments_, available_cores())),
      started_(load_started_job(catalog(), arguments_, instance.source(), start)),
      inputs_(instance.files()),
      is_on_disk_(!inputs_.empty()) {
  options_.budget.interrupt = &stop_;
  if (arguments_.has("config")) inputs_.push_back(std::filesystem::absolute(arguments_.text("config")));
  if (start && std::filesystem::is_regular_file(start->path)) start_file_ = std::filesystem::absolute(start->path);
}

json::value HeldRun::search(const Listener& listener) {
  const std::scoped_lock lock(mutex_);
  Job& job = started_.job;
  SearchOptions options = options_;
  // The ways to recover are part of the search, as one of them may lead to the plan.
  const AnswerBudget budget = job.problem->is_replan() ? AnswerBudget::set_aside(arguments_, *job.problem, options)
                                                       : AnswerBudget{.is_off = true};
  std::size_t told = 0;
  const auto tell = [&](const std::vector<TracePoint>& trace) {
    for (; listener && told < trace.size(); ++told) {
      listener({{"seconds", trace[told].seconds},
                {"iterations", trace[told].iterations},
                {"schedules", std::llround(trace[told].schedules)},
                {"objectives", pursued_values(job.problem->goal(), trace[told].values)}});
    }
  };
  const SolveHooks hooks{.start = job.start,
                         .observe = [&](const SearchResult& found) { tell(found.trace); },
                         .most_plans = most_plans_to_write(*job.problem, options_.budget)};
  Result result = started_.way ? result_of_plan(job, options, *started_.way) : solve(job, options, hooks);
  tell(result.trace);
  static const std::string kIdentity = library_identity();
  result.run["build"] = kIdentity;
  if (!result.run.at("finished").as_bool() && stop_ && !stopped_by_.empty()) {
    result.run["finished"] = true;
    result.run["stopped_by"] = stopped_by_;
  }
  document_ = conclude(catalog(), started_, options, budget, std::move(result));
  return document_;
}

void HeldRun::stop(const std::string& reason) {
  if (stop_) return;
  stopped_by_ = reason;
  stop_ = true;
}

void HeldRun::adopt(json::value document) {
  const std::scoped_lock lock(mutex_);
  started_.job.problem->analyse(started_.job.config, later_options().budget);
  document_ = std::move(document);
}

SearchOptions HeldRun::later_options() const {
  SearchOptions options = options_;
  options.budget = {.iterations = options_.budget.iterations, .schedules = options_.budget.schedules};
  return options;
}

const json::value& HeldRun::answered() {
  if (std::exchange(is_answered_, true)) return document_;
  SearchOptions options = later_options();
  // The answers get at most half of a run's time.
  options.budget.seconds += 2 * arguments_.real("answers", 0, 0, 1e9);
  const AnswerBudget budget = AnswerBudget::set_aside(arguments_, *started_.job.problem, options);
  try_to_answer(catalog(), started_.job, options, budget, document_);
  return document_;
}

json::value HeldRun::plan_frame() {
  const std::scoped_lock lock(mutex_);
  return to_frame(task_sheet(*started_.job.problem, array_at(document_, "solutions")));
}

json::value HeldRun::answers() {
  const std::scoped_lock lock(mutex_);
  return has(answered(), "answers") ? document_.at("answers") : json::value(json::object());
}

std::string HeldRun::summary() {
  const std::scoped_lock lock(mutex_);
  return summarize(answered(), *started_.job.problem);
}

std::string HeldRun::page() {
  const std::scoped_lock lock(mutex_);
  return result_page(answered(), *started_.job.problem, started_.job.input->times().timeline.get());
}

json::value HeldRun::write(const Path& folder) {
  const std::scoped_lock lock(mutex_);
  json::value document = answered();
  const InputProtection protection;
  for (const Path& file : inputs_) protect_input(file);
  ResultFolder results(folder);
  results.refuse_to_replace_inputs(*started_.job.input);
  require_writable(folder);
  if (start_file_) results.keep_start(*start_file_);
  if (is_on_disk_) add_commands(document, arguments_.operands[0], folder);
  const WrittenFiles written = write_result_files(started_.job, document, results);
  if (!written.failures.empty()) refuse("{}", join(written.failures, "\n"));
  return {{"names", to_array(written.names)}, {"omissions", to_array(written.omissions)}};
}

}  // namespace takt::python
