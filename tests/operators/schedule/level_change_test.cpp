#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("level_change trades levels within a hard budget") {
  Rig<ScheduleState> rig(load(kTwoTrades, {"schedule.budget=hard"}), aim_at(kCost, {{kCost, 8}}), kAllAtOnce);
  REQUIRE(rig->staffing().cost() == 7);
  const Amount fitters = rig->staffing().level(0, 0);
  int traded = 0;
  rig.sample("level_change",
             [&] { traded += rig->staffing().level(0, 0) != fitters && rig->staffing().cost() == 7 ? 1 : 0; });
  CHECK(traded > 0);
  rig.descend({"level_change"});
  CHECK(rig->staffing().cost() == 7);
}

TEST_CASE("level_change lowers levels that are not needed") {
  Rig<ScheduleState> rig(load(kTwoTrades, {"schedule.budget=priced", "schedule.crowding=0"}),
                         aim_at(kCost, {{kCost, 6}}), kAllAtOnce);
  REQUIRE(rig.value(kCost) == 10);
  rig.descend({"level_change"});
  CHECK(rig.value(kCost) == 5);
}

TEST_CASE("level_change passes while only the makespan counts") {
  Rig<ScheduleState> rig(load(kTwoTrades), {kMakespan});
  CHECK_FALSE(rig.apply("level_change"));
  CHECK(rig->take_passes() > 0);
}

}  // namespace
}  // namespace takt::test
