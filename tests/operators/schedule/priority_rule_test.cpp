#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("priority_rule raises the levels only until all is on time") {
  CHECK(Rig<ScheduleState>(load(kTwoTrades), {kCost}).value(kCost) == 5);
  CHECK(Rig<ScheduleState>(load(kTwoTrades, {"operator.priority_rule.weight=0"}), {kCost}).value(kCost) == 10);
}

TEST_CASE("priority_rule takes the task with the least slack first") {
  CHECK(Rig<ScheduleState>(load(kShortAndLong), {kMakespan}).value(kMakespan) == 4);
}

}  // namespace
}  // namespace takt::test
