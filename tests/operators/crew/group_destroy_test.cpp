#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("group_destroy and gap_repair bring each group to one operator") {
  Rig<CrewState> rig(load(kTwoGroups), {kSwitches}, crews_plan("pqpq"));
  REQUIRE(rig.value(kSwitches) == 2);
  rig.descend({"group_destroy", "gap_repair"}, 50);
  CHECK(rig.value(kSwitches) == 0);
}

}  // namespace
}  // namespace takt::test
