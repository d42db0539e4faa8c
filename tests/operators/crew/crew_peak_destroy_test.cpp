#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("crew_peak_destroy and gap_repair bring a late task forward") {
  Rig<CrewState> rig(load(kTwoGroups), aim_at(kCrewMakespan, {{kCrewMakespan, 5}}), crews_plan("pppq"));
  REQUIRE_FALSE(rig->late_tasks().empty());
  rig.descend({"crew_peak_destroy", "gap_repair"}, 30);
  CHECK(rig.value(kCrewMakespan) == 4);
}

}  // namespace
}  // namespace takt::test
