#include "framework/search/engine.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <future>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "framework/core/cores.hpp"
#include "framework/core/lists.hpp"
#include "framework/search/sharing.hpp"

namespace takt {
namespace {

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

/// Rounds are short at first, when good news is frequent, and later long enough that waiting costs little.
Round next_round(const Budget& budget, const SearchOptions& options, int number) {
  if (!budget.timed()) {
    const auto end_of_round = [number](double all) {
      return std::min(all, std::clamp(std::floor(all / 50), 1.0, 5000.0) * (number + 1));
    };
    Round round;
    if (budget.iterations >= 0)
      round.until_iteration = std::llround(end_of_round(static_cast<double>(budget.iterations)));
    if (budget.schedules >= 0)
      round.until_schedule = end_of_round(static_cast<double>(budget.schedules) / options.starts);
    return round;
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
  declare(
      all, "search",
      {Parameter::choice("population", {"off", "on", "auto"},
                         "whether each start keeps a population and recombines its members, or only one solution; "
                         "auto: on if the goal has one objective and there are at most 2,000 tasks"),
       Parameter::choice("stop", {"budget"}, "a stopping rule that the program has registered, beside the budget")});
  for (const Parameters& group :
       {acceptance_parameters(), Selection::parameters(), Reach::parameters(), OperatorSet::parameters(),
        RestartPolicy::parameters(), EpisodeSetup::parameters(), Director::parameters(), Start::parameters()}) {
    declare(all, "search", group);
  }
  declare(all, "population", Evolution::parameters());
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
  const ForEach for_each = [&](int count, const std::function<void(int)>& run) {
    if (threads > 1) return run_in_parallel(arena, count, run);
    for (int index = 0; index < count; ++index) run(index);
  };
  Starts starts(options.starts);
  Migration migration(options.starts);
  std::atomic<bool> settled = false;

  for (int number = 0;; ++number) {
    const Round round = next_round(budget, options, number);
    for_each(options.starts, [&](int index) {
      std::unique_ptr<Start>& start = starts[index];
      if (index > 0 && !start && (settled || budget.exhausted())) return;
      if (!start) start = std::make_unique<Start>(problem, operators, config, options, index);
      start->welcome(migration.arrivals(index, number));
      // Under a counted budget no start may hear from another within a round, or threads would matter.
      if (start->run(round, result, settled) && budget.timed()) settled = true;
      migration.post(index, number, start->emigrants());
    });
    const bool cut_short = number == 0 && std::erase(starts, nullptr) > 0;
    gather_findings(problem, starts, for_each, result);
    if (const Breedable* packer = starts[0]->breedable(); packer != nullptr && options.exchange) {
      migration.correspond(options, *packer, number, result);
    }
    result.settled = director.is_settled(result.archive, result.proofs);
    if (result.settled || settled || cut_short || budget.exhausted() || std::ranges::all_of(starts, &Start::done)) {
      break;
    }
    const auto is_met = [&](const StoppingRule& rule) { return rule.is_met(result, budget); };
    if (const auto met = std::ranges::find_if(options.stopping_rules, is_met); met != options.stopping_rules.end()) {
      result.stopped_by = met->name;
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
