#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("shift brings the long task forward") {
  Rig<ScheduleState> rig(load(kShortAndLong, {"schedule.passes=0"}), aim_at(kMakespan, {{kMakespan, 5}}), kLongLast);
  REQUIRE(rig.value(kMakespan) == kInfinity);
  rig.descend({"shift"});
  CHECK(rig.value(kMakespan) == 4);
}

TEST_CASE("shift keeps every task after its predecessors in the list") {
  Rig<ScheduleState> rig(generated("leveling", 30, 1), {kCost});
  rig.sample("shift", [&] {
    for (const Arc& arc : rig->network().arcs()) REQUIRE(rig->position_of(arc.from) < rig->position_of(arc.to));
  });
}

}  // namespace
}  // namespace takt::test
