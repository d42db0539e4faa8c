#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("greedy_repair puts the preferred task back first") {
  Rig<ScheduleState> rig(load(kShortAndLong), aim_at(kMakespan, {{kMakespan, 5}}), kLongLast);
  for (const int task : {0, 1, 2}) rig->free(task);
  rig->prefer(2);
  REQUIRE(rig.apply("greedy_repair"));
  CHECK(rig.value(kMakespan) == 4);
}

TEST_CASE("greedy_repair moves no task that stays, and gives up above the threshold") {
  Rig<ScheduleState> rig(load(kShortAndLong), aim_at(kMakespan, {{kMakespan, 5}}), kLongLast);
  const double energy = rig->energy();
  rig->free(2);
  CHECK_FALSE(rig.apply("greedy_repair", energy - 0.5));
  rig->reject();
  CHECK(rig->energy() == energy);
  CHECK(rig->times(0).start == 0);
}

}  // namespace
}  // namespace takt::test
