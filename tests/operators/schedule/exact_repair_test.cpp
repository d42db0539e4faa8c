#include "tests/support/rig.hpp"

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
  const std::vector<std::string> sets = {"operator.exact_repair.nodes=100000", "schedule.spread=0",
                                         "schedule.tardiness=0"};
  Rig<ScheduleState> rig(load(files, sets), aim_at(kMakespan, {{kMakespan, 1}}));
  double least = kInfinity;
  std::vector<int> order = {0, 1, 2, 3, 4};
  do {
    rig->set_list(order);
    rig->rebuild(0);
    least = std::min(least, rig->energy());
    rig->reject();
  } while (std::ranges::next_permutation(order).found);

  for (const int task : order) rig->free(task);
  REQUIRE(rig.apply("exact_repair"));
  CHECK(rig->energy() == least);
}

}  // namespace
}  // namespace takt::test
