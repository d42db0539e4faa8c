// Every operator, in random turns, against the plain checkers.

#include "framework/crew/crew_model.hpp"
#include "framework/line/line_model.hpp"
#include "problems/assignment/objectives.hpp"
#include "tests/support/allocations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

void walk_against_checker(Job job, const Aim& aim, int seed) {
  int valid = 0;
  random_walk(job, aim, 250, seed, [&](State& state) {
    REQUIRE(disagreement(job, aim, state).empty());
    valid += state.values() ? 1 : 0;
  });
  CHECK(valid > 0);
}

TEST_CASE("Schedule operators keep the fast evaluation true") {
  const int seed = GENERATE(1, 2);
  walk_against_checker(generated("leveling", 25, seed), {kCost}, seed);
  walk_against_checker(generated("leveling", 25, seed, {"instance.stations=3", "instance.cycle_time=1200"}), {kCost},
                       seed);
  walk_against_checker(generated("leveling", 25, seed, {"instance.objective=makespan"}), {kMakespan}, seed);
  walk_against_checker(generated("sizing", 30, seed, {"instance.objective=workers|worker_takts|moves"}), {2}, seed);
}

TEST_CASE("A state under a tight aim is invalid only for a reason") {
  const auto [problem, objective] =
      GENERATE(table<std::string, int>({{"leveling", kMakespan}, {"assignment", kCrewMakespan}}));
  Job first = generated(problem, 25, 1, {"instance.objective=makespan"});
  Aim aim{objective};
  aim.below[objective] = solve(first, iterations(300)).plans.at(0).values[objective];
  Job job = generated(problem, 25, 1, {"instance.objective=makespan"});
  int invalid = 0;
  random_walk(job, aim, 250, 1, [&](State& state) {
    REQUIRE(disagreement(job, aim, state).empty());
    invalid += state.values() ? 0 : 1;
  });
  CHECK(invalid > 0);
}

TEST_CASE("Crew operators keep the fast evaluation true") {
  const int objective = GENERATE(int{kCrewMakespan}, int{kSwitches}, int{kMdi});
  walk_against_checker(
      generated("assignment", 25, objective, {"instance.objective=makespan|days|switches|sum_max|mdi"}), {objective},
      1);
}

TEST_CASE("Line operators keep the fast evaluation true") {
  Aim aim{kErgonomics};
  aim.below[kErgonomics] = GENERATE(-0.5, -0.9);
  walk_against_checker(generated("caldp", 20, 1, {"instance.pareto=cost|ergonomics|stations|cycle_time"}), aim, 1);
}

TEST_CASE("Every operator that is called often gets a move accepted") {
  const auto [problem, goal] = GENERATE(table<std::string, std::string>({{"leveling", "objective=cost"},
                                                                         {"leveling", "objective=makespan"},
                                                                         {"assignment", "objective=switches"},
                                                                         {"sizing", "objective=worker_takts"}}));
  Job job = generated(problem, 80, 1, {"instance." + goal, "operator.exact_search.weight=0"});
  SearchOptions options = iterations(4000);
  options.bounds = all_of(-kInfinity);
  job.problem->analyse(job.config, options.budget);
  int often = 0;
  for (const OperatorRecord& record : search(*job.problem, job.operators, job.config, options).operators) {
    if (record.calls < 200) continue;
    CAPTURE(problem, goal, record.name);
    CHECK(record.accepted > 0);
    ++often;
  }
  CHECK(often >= 3);
}

TEST_CASE("Schedule moves, but for the exact ones, do not allocate once their buffers are warm") {
  Job job = generated("leveling", 60, 1);
  std::erase_if(job.operators, [](const OperatorSpec& spec) { return spec.name.starts_with("exact_"); });
  int move = 0;
  std::int64_t warm = 0;
  std::int64_t last = 0;
  random_walk(job, {kCost}, 4000, 1, [&](State& /*state*/) { (++move <= 2000 ? warm : last) = allocations(); });
  CHECK(warm > 0);
  CHECK(last - warm <= 2);  // A buffer may still meet its largest input.
}

}  // namespace
}  // namespace takt::test
