#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "runners/cluster.hpp"
#include "runners/conclusion.hpp"
#include "runners/recovery.hpp"
#include "runners/result_files.hpp"
#include "runners/results/document.hpp"
#include "runners/results/shop_updates.hpp"
#include "runners/results/summary.hpp"
#include "runners/solver.hpp"

namespace takt {
namespace {

/// The instance's name as one folder's name, whatever it holds.
Path default_folder(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return c == '/' || c == '\\' || c < 0x20; }, '_');
  if (name.starts_with('.')) name[0] = '_';
  return Path("results") / name.substr(0, 200);
}

/// Shows progress, and writes the best so far now and then.
class Watcher {
 public:
  Watcher(const Job& job, const SearchOptions& options, ResultFolder& folder, bool quiet)
      : job_(job), options_(options), folder_(folder), line_(quiet) {}

  void observe(const SearchResult& found) {
    const double now = options_.budget.elapsed();
    if (line_.is_due()) line_.show(fmt::format("{:6.1f} s  {}  ({} moves)", now, describe(found), found.iterations));
    if (now < next_checkpoint_ || found.trace.size() == saved_improvements_) return;
    const int plans = std::min(found.archive.size(), most_plans_to_write(*job_.problem, options_.budget));
    if (now < kFirstCheckpointFactor * seconds_to_write(*job_.problem, plans)) return;
    saved_improvements_ = found.trace.size();
    save(to_result(job_, options_, found, false, plans));
    // At most a hundredth of the time goes into checkpoints.
    next_checkpoint_ = now + std::max(kCheckpointSeconds, 100 * (options_.budget.elapsed() - now));
  }

  void save(Result result) {
    try {
      json::value document = to_document(std::move(result), *job_.problem, job_.config);
      add_updates(*job_.input, document);
      folder_.write_checkpoint(std::move(document.as_object()));
    } catch (const InputError& error) {
      line_.clear();
      print_warnings({fmt::format("no checkpoint: {}", error.what())});
    }
  }

 private:
  static constexpr double kCheckpointSeconds = 2;
  /// A large plan waits until the run is this many times as long as its writing.
  static constexpr double kFirstCheckpointFactor = 10;

  std::string describe(const SearchResult& found) const {
    const Goal& goal = job_.problem->goal();
    if (found.archive.empty()) return "no plan yet";
    if (goal.pareto) return fmt::format("{} plans on the front", found.archive.size());
    const Values best = goal.oriented(found.archive[0].values);
    auto parts = mapped(goal.order, [&](int k) { return goal.objectives[k].name + " " + show(best[k]); });
    const double bound = claims_of(*job_.problem, job_.config, found).outright.bounds[goal.order[0]];
    if (std::isfinite(bound)) parts[0] += " (bound " + show(goal.oriented(goal.order[0], bound)) + ")";
    return join(parts, ", ");
  }

  const Job& job_;
  const SearchOptions& options_;
  ResultFolder& folder_;
  ProgressLine line_;
  double next_checkpoint_ = kCheckpointSeconds;
  std::size_t saved_improvements_ = 0;
};

/// Gives this rank its part of the starts. Returns the number of all of them.
int share_starts(const Cluster& cluster, const Arguments& arguments, SearchOptions& options) {
  const int total = arguments.has("starts") || !options.budget.timed() ? std::max(options.starts, cluster.size())
                                                                       : options.starts * cluster.size();
  options.first_start = total * cluster.rank() / cluster.size();
  options.starts = total * (cluster.rank() + 1) / cluster.size() - options.first_start;
  if (options.budget.schedules >= 0) options.budget.schedules = options.budget.schedules * options.starts / total;
  return total;
}

/// Keeps back the time to write the plans. Until it has found one, the search keeps at least half of the limit, and may
/// take a little of the rest back to finish its first construction. Once it has a plan, it keeps at least a fifth.
void keep_time_for_writing(const Job& job, int most_plans, SearchOptions& options) {
  constexpr double kMostOvertime = 0.5;
  // For the dates, and Project XML.
  constexpr double kSecondsOfDatedRow = 1e-5;
  const Problem& problem = *job.problem;
  const double limit = options.budget.seconds;
  const double dating = job.input->times().timeline ? kSecondsOfDatedRow * static_cast<double>(problem.plan_rows()) : 0;
  const double for_one = std::min(0.8 * limit, dating + seconds_to_write(problem, 1));
  const double at_once = std::min(limit / 2, for_one);
  options.budget.seconds -= at_once;
  options.budget.overtime = std::min(kMostOvertime, at_once);
  options.seconds_after = [=, &problem](int plans) {
    if (plans == 0) return 0.0;
    // A front is thinned to what can be written, so its further plans never claim more than half.
    const double for_all = std::min(limit / 2, dating + seconds_to_write(problem, std::min(plans, most_plans)));
    return std::max(for_one, for_all) - at_once;
  };
}

int run_solve(const Arguments& arguments, const Catalog& catalog) {
  catch_signals();
  Cluster& cluster = Cluster::join({arguments.operands[0]});
  SearchOptions options = read_search_options(arguments, cluster.cores());
  options.budget.origin = process_start();
  const int all_starts = share_starts(cluster, arguments, options);
  std::optional<PlanFile> start;
  if (arguments.has("start")) start = read_plan_file(arguments.text("start"));
  StartedJob started = load_started_job(catalog, arguments, tables_on_disk(catalog, arguments), start);
  start.reset();
  Job& job = started.job;
  print_warnings(job.input->warnings());
  ResultFolder folder(arguments.has("out") ? Path(arguments.text("out")) : default_folder(job.name));
  folder.refuse_to_replace_inputs(*job.input);
  SolveHooks hooks{.most_plans = most_plans_to_write(*job.problem, options.budget)};
  hooks.warn = [](const std::string& warning) { print_warnings({warning}); };
  keep_time_for_writing(job, hooks.most_plans, options);
  const AnswerBudget answer_budget = AnswerBudget::set_aside(arguments, *job.problem, options);
  hooks.start = job.start;
  if (cluster.is_root()) require_writable(folder.path());
  if (cluster.is_root() && arguments.has("start")) folder.keep_start(arguments.text("start"));

  Result result;
  {
    Watcher watcher(job, options, folder, arguments.has("quiet"));
    hooks.observe = [&](const SearchResult& found) {
      if (cluster.is_root()) watcher.observe(found);
      if (options.budget.timed() && cluster.hears_stop()) stop_requested() = true;
    };
    if (cluster.size() > 1) {
      options.exchange = [&](const Letter& letter) { return cluster.pass_on(letter, !options.budget.timed()); };
    }
    result = started.way ? result_of_plan(job, options, *started.way) : solve(job, options, hooks);
    // Open MPI kills a second after its SIGTERM, which may be too soon for the other ranks' plans and the answers.
    if (options.budget.interrupted() && cluster.is_root() && !result.plans.empty()) watcher.save(result);
  }
  if (cluster.size() > 1) {
    const bool is_stopped = result.run.contains("stopped_by");
    for (const std::string& text :
         cluster.gather(to_text(to_document(result, *job.problem, job.config), 0), result.proved || is_stopped)) {
      result.merge(from_document(parse_json(text, "another rank"), *job.problem), job.problem->goal());
    }
    if (!cluster.is_root()) return kSuccess;
    result.run["ranks"] = cluster.size();
    result.run["starts"] = all_starts;
    if (result.proved || result.run.contains("stopped_by")) result.run["finished"] = true;
  }
  json::value document = conclude(catalog, started, options, answer_budget, std::move(result));
  add_commands(document, arguments.operands[0], folder.path());
  try_to_answer(catalog, job, options, answer_budget, document);
  const WrittenFiles written = write_result_files(job, document, folder);
  fmt::print("{}\nWritten to {}: {}\n", summarize(document, *job.problem), printable(folder.path().string()),
             join(written.names, ", "));
  std::fflush(stdout);
  print_warnings(written.omissions);
  if (!written.failures.empty()) refuse("{}", join(written.failures, "\n"));
  return array_at(document, "solutions").empty() ? kNoPlan : kSuccess;
}

}  // namespace

Command solve_command() {
  std::vector<Option> options = {config_option(), set_option()};
  append(options, budget_options());
  options.push_back({"seed", "N", "the random seed (1)"});
  append(options, start_options());
  options.insert(options.end(), {answers_option(),
                                 {"out", "DIR", "where the results go (results/<instance name>)"},
                                 {"quiet", "", "shows no progress", Option::Kind::kSwitch}});
  return {"solve", {"INSTANCE"}, "finds a plan; by default in 10 seconds, on every core", options, run_solve};
}

}  // namespace takt
