#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("home_destroy and gap_repair send a chain of tasks back to their earlier starts") {
  Rig<CrewState> rig(load(kLateStart), {kMoved}, kAllLater);
  REQUIRE(rig.value(kMoved) == 3);
  rig.descend({"home_destroy", "gap_repair"}, 50);
  CHECK(rig.value(kMoved) == 1);
}

}  // namespace
}  // namespace takt::test
