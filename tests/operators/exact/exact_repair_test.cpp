#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("exact_repair finds the shortest schedule of all orders") {
  const int seed = GENERATE(range(0, 8));
  Random random(seed);
  Files files = {{"settings", "problem,leveling\n"},
                 {"resources", "resource,capacity\nr,4\n"},
                 {"tasks", "task,duration,r\n0,1,1\n"}};
  for (int task = 1; task < 5; ++task) {
    files["tasks"] += fmt::format("{},{},{}\n", task, random.between(1, 6), random.between(1, 3));
  }
  INFO(describe(files));
  const std::vector<std::string> sets = {"operator.exact_repair.nodes=100000", "operator.exact_repair.lateness=100",
                                         "schedule.spread=0", "schedule.tardiness=0"};
  Rig<ScheduleState> rig(load(files, sets), aim_at(kMakespan, {{kMakespan, 1}}));
  double least = kInfinity;
  std::vector<int> order = {0, 1, 2, 3, 4};
  do {
    rig->set_list(order);
    rig->rebuild(0);
    least = std::min(least, rig->energy());
    rig->reject();
  } while (std::ranges::next_permutation(order).found);

  const bool can_gain = least < rig->energy();
  rig->free(0);
  CHECK(rig.apply("exact_repair") == can_gain);
  CHECK(rig->energy() == least);
}

TEST_CASE("In exact_repair the other tasks slide, unless they are to stay") {
  const bool slide = GENERATE(false, true);
  // For one fitter, b must come between a and c, which must move to let it in.
  const Files files = {{"settings", "problem,leveling\ncycle_time,6\n"},
                       {"resources", "resource\nfitter\n"},
                       {"tasks", "task,duration,fitter,release,due\na,2,1,,\nb,2,1,2,4\nc,2,1,,\n"}};
  const std::string plan =
      R"({"tasks": [{"task": "a", "start": 0}, {"task": "b", "start": 2}, {"task": "c", "start": 2}]})";
  Rig<ScheduleState> rig(
      load(files, {slide ? "operator.exact_repair.others=slide" : "operator.exact_repair.others=stay"}, "peak-lns"),
      aim_at(kCost, {{kCost, 2}}), plan);
  rig->free(1);
  CHECK(rig.apply("exact_repair") == slide);
  CHECK(rig.value(kCost) == (slide ? 1 : 2));
}

TEST_CASE("exact_repair frees more tasks each time that it finishes, until that is enough") {
  const bool adapts = GENERATE(false, true);
  Rig<ScheduleState> rig(load(kLeanOrFast, {"operator.exact_repair.tasks=1", "operator.exact_repair.lateness=100",
                                            adapts ? "operator.exact_repair.pace=2" : "operator.exact_repair.pace=1"}),
                         aim_at(kMakespan, {{kMakespan, 5}}), kBothFast);
  rig->free(0);
  CHECK_FALSE(rig.apply("exact_repair"));
  rig->free(0);
  CHECK(rig.apply("exact_repair") == adapts);
  CHECK(rig.value(kMakespan) == (adapts ? 4 : kInfinity));
}

TEST_CASE("exact_repair chooses crews") {
  Rig<CrewState> rig(load(kTwoGroups), aim_at(kSwitches, {{kSwitches, 2}}), crews_plan("pqpq"));
  rig->free(0);
  REQUIRE(rig.apply("exact_repair"));
  CHECK(rig.value(kSwitches) == 0);
}

}  // namespace
}  // namespace takt::test
