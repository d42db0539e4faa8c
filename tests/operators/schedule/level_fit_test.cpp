#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("level_fit lowers the levels to a hard budget") {
  const Aim aim = aim_at(kCost, {{kCost, 6}});
  CHECK(Rig<ScheduleState>(load(kTwoTrades, {"schedule.budget=hard"}), aim, kAllAtOnce).value(kCost) == 5);
  Rig<ScheduleState> off(load(kTwoTrades, {"schedule.budget=hard", "operator.level_fit.weight=0"}), aim, kAllAtOnce);
  CHECK(off.value(kCost) == 10);
}

TEST_CASE("level_fit spends the budget when the deadline comes nearer") {
  Rig<ScheduleState> rig(load(kTwoTrades), {kCost});
  REQUIRE(rig.value(kCost) == 5);
  rig->aim_at(aim_at(kCost, {{kMakespan, 3}}), rig.random);
  REQUIRE(rig.apply("level_fit"));
  CHECK(rig->evaluate().value_or(Values{}) == Values{10, 2});
}

}  // namespace
}  // namespace takt::test
