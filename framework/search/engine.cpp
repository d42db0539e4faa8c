#include "framework/search/engine.hpp"

#include <algorithm>
#include <cassert>
#include <future>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "framework/core/cores.hpp"
#include "framework/core/lists.hpp"
#include "framework/search/start.hpp"

namespace takt {
namespace {

using Starts = std::vector<std::unique_ptr<Start>>;

/// The thread sanitizer cannot see TBB's synchronization, and so takes TBB's own work for races. Under it, plain
/// threads do the same fork and join.
void run_in_parallel([[maybe_unused]] tbb::task_arena& arena, int count, const std::function<void(int)>& run) {
#ifdef __SANITIZE_THREAD__
  std::vector<std::future<void>> calls;
  for (int index = 0; index < count; ++index) calls.push_back(std::async(std::launch::async, run, index));
  for (std::future<void>& call : calls) call.get();
#else
  arena.execute([&] { tbb::parallel_for(0, count, run, tbb::simple_partitioner()); });
#endif
}

void share(const Searchable& problem, const Starts& starts, SearchResult& result) {
  std::vector<Archive::Entry> found;
  double least_violation = kInfinity;
  result.iterations = 0;
  for (OperatorRecord& record : result.operators) record = {record.name};
  for (const auto& start : starts) {
    found.insert(found.end(), start->archive().entries().begin(), start->archive().entries().end());
    result.proofs.merge(start->proofs());
    result.iterations += start->iterations();
    start->add_records(result.operators);
    if (start->closest().violation < least_violation) {
      least_violation = start->closest().violation;
      result.closest = start->closest().solution;
    }
  }
  for (Archive::Entry& entry : found) {
    if (!result.archive.empty() && entry.solution != result.archive.entries()[0].solution) {
      if (SolutionPtr both = problem.combine(result.archive[0], *entry.solution)) entry.solution = std::move(both);
    }
    if (result.archive.add(entry)) result.trace.push_back({entry.found_at, entry.solution->values});
  }
}

/// Rounds are short at first, when good news is frequent, and later long enough that waiting costs little.
Round next_round(const Budget& budget, const SearchOptions& options, int number) {
  if (!budget.timed()) {
    const std::int64_t length = std::clamp<std::int64_t>(budget.iterations / 50, 1, 5000);
    return {.until_iteration = std::min(budget.iterations, length * (number + 1))};
  }
  const double length = std::min({0.002 * (number + 1) * (number + 1), 0.1, 0.002 + budget.seconds / 20});
  return {.seconds = length / ceil_div(options.starts, options.threads)};
}

Parameter weight_of(const OperatorSpec& spec) {
  const auto meaning = [&](const std::string& text) { return Parameter::real("weight", spec.weight, 0, 1e6, text); };
  Parameter weight = spec.role == Role::kAdjustment ? meaning("1 to use it, or 0 to switch it off")
                     : sets_up(spec.role)
                         ? meaning("its chance of being drawn among the operators of its role; 0 switches it off")
                         : meaning("its relative share of the effort; 0 switches it off").tuned(0, 8);
  weight.shorthand = spec.shorthand;
  return weight;
}

}  // namespace

Parameters search_parameters(const std::vector<OperatorSpec>& operators) {
  Parameters all;
  for (const Parameters& group :
       {acceptance_parameters(), Selection::parameters(), Reach::parameters(), OperatorSet::parameters(),
        RestartPolicy::parameters(), EpisodeSetup::parameters(), Director::parameters(), Start::parameters()}) {
    declare(all, "search", group);
  }
  for (const OperatorSpec& spec : operators) {
    declare(all, "operator." + spec.name, {weight_of(spec)});
    declare(all, "operator." + spec.name, spec.parameters);
  }
  return all;
}

Config search_config(const std::vector<OperatorSpec>& operators, Parameters own) {
  Parameters all = search_parameters(operators);
  std::ranges::move(own, std::back_inserter(all));
  return Config(std::move(all));
}

int available_cores() {
  static const int kQuota = quota_in_cores().value_or(INT32_MAX);
  return std::min(kQuota, tbb::info::default_concurrency());
}

SearchResult search(const Searchable& problem, const std::vector<OperatorSpec>& operators, const Config& config,
                    const SearchOptions& options, const std::function<void(const SearchResult&)>& observe) {
  assert(options.starts > 0 && options.threads > 0 && !problem.goal().order.empty());
  require_room_for(problem.goal().objectives);
  SearchResult result(problem.goal());
  result.proofs = Proofs(options.bounds);
  for (const OperatorSpec& spec : operators) result.operators.push_back({spec.name});
  const Director director(problem.goal(), Section(config, "search"));
  const Budget& budget = options.budget;

  const int threads = std::min(options.threads, options.starts);
  std::optional<tbb::global_control> beyond_the_cores;
  if (threads > 1 && threads > available_cores()) {
    beyond_the_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena arena(threads);
  Starts starts(options.starts);
  std::atomic<bool> settled = false;

  for (int number = 0;; ++number) {
    const Round round = next_round(budget, options, number);
    const auto run = [&](int index) {
      if (index > 0 && !starts[index] && (settled || budget.exhausted())) return;
      if (!starts[index]) starts[index] = std::make_unique<Start>(problem, operators, config, options, index);
      // Under a budget of iterations no start may hear from another within a round, or threads would matter.
      if (starts[index]->run(round, result, settled) && budget.timed()) settled = true;
    };
    if (threads == 1) {
      for (int index = 0; index < options.starts; ++index) run(index);
    } else {
      run_in_parallel(arena, options.starts, run);
    }
    const bool cut_short = std::erase(starts, nullptr) > 0;
    share(problem, starts, result);
    result.settled = director.is_settled(result.archive, result.proofs);
    if (result.settled || settled || cut_short || budget.exhausted() || std::ranges::all_of(starts, &Start::done)) {
      break;
    }
    const double needed = options.seconds_after && budget.timed() ? options.seconds_after(result.archive.size()) : 0;
    if (needed > 0 && budget.elapsed() + needed >= budget.seconds) break;
    if (observe) observe(result);
  }
  for (const auto& start : starts) append(result.pool, start->pool());
  std::erase_if(result.operators, [](const OperatorRecord& record) { return record.calls == 0; });
  return result;
}

}  // namespace takt
