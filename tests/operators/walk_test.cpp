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

TEST_CASE("Every operator that is called often gets a move accepted, or proves a bound") {
  const auto [problem, goal] = GENERATE(table<std::string, std::string>({{"leveling", "objective=cost"},
                                                                         {"leveling", "objective=makespan"},
                                                                         {"assignment", "objective=switches"},
                                                                         {"sizing", "objective=worker_takts"}}));
  // The exact search can settle an instance before the others have had their turns, so they also run without it.
  const std::string exact = GENERATE("0", "1");
  Job job = generated(problem, 80, 1, {"instance." + goal, "operator.exact_search.weight=" + exact});
  if (problem == "sizing") {
    // Its default preset leaves these off.
    job.config.apply({{"operator.peak_destroy.weight", "1", ""},
                      {"operator.window_destroy.weight", "1", ""},
                      {"operator.exact_repair.weight", "0.02", ""},
                      {"search.selection", "adaptive", ""},
                      {"search.growth", "1.1", ""}});
  }
  SearchOptions options = iterations(4000);
  options.bounds = all_of(-kInfinity);
  job.problem->analyse(job.config, options.budget);
  const SearchResult found = search(*job.problem, job.operators, job.config, options);
  // The search was given no bounds, so any that it has are the exact search's.
  const bool has_bound = found.proofs.bounds()[job.problem->goal().order[0]] > -kInfinity;
  int often = 0;
  for (const OperatorRecord& record : found.operators) {
    if (record.calls < 200) continue;
    CAPTURE(problem, goal, record.name);
    CHECK((record.accepted > 0 || (record.name == "exact_search" && has_bound)));
    ++often;
  }
  CHECK((often >= 3 || (exact == "1" && found.settled)));
}

/// Passes each call on to an operator, and adds up the allocations within it.
class CountsAllocations final : public Operator {
 public:
  CountsAllocations(std::unique_ptr<Operator> inner, std::int64_t& total) : inner_(std::move(inner)), total_(total) {}

  bool apply(Step& step) override {
    const std::int64_t before = allocations();
    const bool changed = inner_->apply(step);
    total_ += allocations() - before;
    return changed;
  }

 private:
  std::unique_ptr<Operator> inner_;
  std::int64_t& total_;
};

TEST_CASE("Once their buffers are warm, only the exact operators allocate, and they give it back") {
  Job job = generated("leveling", 60, 1);
  std::int64_t by_exact = 0;
  for (OperatorSpec& spec : job.operators) {
    if (!spec.name.starts_with("exact_")) continue;
    spec.make = [&by_exact, make = spec.make](State& state, const Section& section) {
      return std::make_unique<CountsAllocations>(make(state, section), by_exact);
    };
  }
  struct Counts {
    std::int64_t by_exact = 0, by_others = 0, held = 0;
  } warm, last;
  int move = 0;
  random_walk(job, {kCost}, 4000, 1, [&](State& /*state*/) {
    (++move <= 2000 ? warm : last) = {by_exact, allocations() - by_exact, allocations() - releases()};
  });
  CHECK(last.by_others - warm.by_others <= 2);  // A buffer may still meet its largest input.
  // Each exact repair builds a solver of its own. Only what the exact search learns may stay.
  REQUIRE(last.by_exact - warm.by_exact > 10'000);
  CHECK(last.held - warm.held < (last.by_exact - warm.by_exact) / 100);
}

}  // namespace
}  // namespace takt::test
