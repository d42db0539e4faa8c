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

TEST_CASE("priority_rule settles for a dear plan when time is up, but not while overtime is left") {
  const auto cost = [](double overtime) {
    Job job = generated("leveling", 300, 1);
    const SearchOptions options{.budget = {.seconds = 0, .overtime = overtime}};
    return solve(job, options).plans.at(0).values[kCost];
  };
  CHECK(cost(0) > 1.3 * cost(1000));
}

}  // namespace
}  // namespace takt::test
