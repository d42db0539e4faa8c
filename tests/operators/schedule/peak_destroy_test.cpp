#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("peak_destroy frees all tasks at a peak and lowers the level, if nothing may be late") {
  Rig<ScheduleState> rig(load(kTwoTrades, {"schedule.budget=strict"}), aim_at(kCost, {{kCost, 6}}), kAllAtOnce);
  rig.sample("peak_destroy", [&] {
    CHECK(rig->staffing().cost() == 9);
    const int row = rig->staffing().level(0, 0) == 5 ? 0 : 1;
    CHECK(rig->profile().peak(row, 0, 4) == 0);
  });
  rig.descend({"peak_destroy", "greedy_repair"});
  CHECK(rig.value(kCost) == 5);
}

TEST_CASE("peak_destroy frees the peaks of all profiles for the paper's method, which trades one for another") {
  Rig<ScheduleState> rig(load(kTwoTrades, {}, "peak-lns"), aim_at(kCost, {{kCost, 10}}), kAllAtOnce);
  rig.sample("peak_destroy", [&] {
    CHECK(rig->freed().size() == 10);
    CHECK(rig->staffing().cost() == 10);
  });
  const Files trade = {{"settings", "problem,leveling\ncycle_time,8\n"},
                       {"resources", "resource\nfitter\nrobot\n"},
                       {"tasks", "task\nseal\n"},
                       {"modes", "task,profile,operators,duration\nseal,fitter,4,1\nseal,robot,2,8\n"}};
  CHECK(solved(trade, 20, {}, "peak-lns").plans.at(0).values[kCost] == 2);
}

TEST_CASE("peak_destroy frees a late task and what is in its way") {
  Rig<ScheduleState> rig(load(kShortAndLong, {"operator.peak_destroy.valleys=0"}), aim_at(kMakespan, {{kMakespan, 5}}),
                         kLongLast);
  rig.sample("peak_destroy", [&] {
    CHECK(rig->preferred() == 2);
    CHECK(rig->freed().size() == 3);
  });
}

}  // namespace
}  // namespace takt::test
