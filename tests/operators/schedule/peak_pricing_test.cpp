// The priced schedule, and the operator that is built on it.

#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/priced_schedule.hpp"
#include "tests/support/allocations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/maybe.hpp"

namespace takt::test {
namespace {

/// Short tasks with two modes, a consumable resource, time windows and every kind of link.
Files short_tasks(int seed, const std::string& objective) {
  Random random(seed);
  const Maybe maybe(random);
  Files files{{"settings", "problem,leveling\ncycle_time,24\nobjective," + objective + "\n"},
              {"resources", "resource,kind,cost,capacity\nr,,5,7\ns,,3,6\nn,consumable," + maybe(1, 0, 1) + ",26\n"},
              {"tasks", "task,release,due\n"},
              {"modes", "task,duration,r,s,n\n"},
              {"links", "from,to,type,min_lag,max_lag\n"}};
  for (int task = 0; task < 12; ++task) {
    files["tasks"] += join({std::to_string(task), maybe(0.15, 1, 5), maybe(0.15, 16, 22)}, ",") + "\n";
    for (int mode = 0; mode < 2; ++mode) {
      files["modes"] += join({std::to_string(task), maybe(1, task == 5 ? 0 : 1, 5), maybe(0.8, 1, 4), maybe(0.8, 1, 4),
                              maybe(1, 1, 3)},
                             ",") +
                        "\n";
    }
    files["links"] += maybe.link_to(task);
  }
  return files;
}

const PricedSchedule::Settings kPrices = {0.8, 0.6, 0.012, 0.0022, 0.037, 0.09, 1.6, 0.55};

TEST_CASE("A priced schedule without faults passes the checker at its cost, and sweeps do not allocate") {
  int faultless = 0;
  for (int seed = 0; seed < 12; ++seed) {
    const Files files = short_tasks(seed, "cost");
    INFO(describe(files));
    Job job = load(files);
    if (!job.problem->analyse(job.config, iterations(100).budget).obstacles.empty()) continue;
    const std::unique_ptr<State> made = job.problem->make_state(job.config);
    auto& state = dynamic_cast<ScheduleState&>(*made);
    Random random(seed);
    state.begin({{kCost}}, random);
    REQUIRE(PricedSchedule::can_hold(state.model()));
    PricedSchedule priced(state.model(), kPrices);
    if (!priced.load(dynamic_cast<const ScheduleSolution&>(*state.snapshot()), state.deadline(), true)) continue;
    ScheduleSolution plan;
    for (int sweep = 0; sweep < 300; ++sweep) {
      const std::int64_t before = allocations();
      priced.sweep(0.3, random);
      const std::int64_t allocated = allocations() - before;
      REQUIRE(allocated == 0);
      if (priced.faults() > 0) continue;
      ++faultless;
      priced.copy_to(plan, true);
      const Verdict verdict = job.problem->check(job.problem->to_plan(plan));
      REQUIRE(join(verdict.broken, "\n").empty());
      REQUIRE(verdict.values[kCost] == priced.cost());
    }
  }
  CHECK(faultless > 50);
}

TEST_CASE("Peak pricing alone reaches what the other operators do") {
  const std::string objective = GENERATE("cost", "makespan");
  int compared = 0;
  for (int seed = 0; seed < 6; ++seed) {
    const Files files = short_tasks(seed, objective);
    INFO(describe(files));
    const Result others = solved(files, 6000, {"operator.peak_pricing.weight=0"});
    if (others.plans.empty()) continue;
    const Result alone = solved(
        files, 6000, {"search.operators=peak_pricing", "operator.peak_pricing.weight=1", "search.episode_growth=1"});
    const int k = objective == "cost" ? kCost : kMakespan;
    CHECK(alone.plans.at(0).values[k] <= others.plans[0].values[k]);
    ++compared;
  }
  CHECK(compared >= 3);
}

TEST_CASE("Peak pricing stands aside where it cannot price every tick") {
  Files files = short_tasks(0, "cost");
  const std::string setting = GENERATE("instance.stations=2", "instance.cycle_time=24");
  if (setting == "instance.cycle_time=24") files["modes"] += "0,0.001,7,6,3\n";
  const Result result = solved(files, 500, {setting, "operator.peak_pricing.weight=100"});
  CHECK(result.plans.size() == 1);
  for (const OperatorRecord& record : result.operators) CHECK((record.name != "peak_pricing" || record.calls == 0));
}

}  // namespace
}  // namespace takt::test
