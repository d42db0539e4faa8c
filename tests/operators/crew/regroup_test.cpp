#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("regroup gives a task the crew of another of its group") {
  Rig<CrewState> rig(load(kTwoGroups), {kSwitches}, crews_plan("pqpp"));
  REQUIRE(rig.value(kSwitches) == 1);
  int mended = 0;
  rig.sample("regroup", [&] { mended += rig->crew(0)[0] == 1 && rig->energy() == 0 ? 1 : 0; });
  CHECK(mended > 0);
}

TEST_CASE("regroup passes while switches do not count") {
  Rig<CrewState> rig(load(kTwoGroups), {kCrewMakespan});
  CHECK_FALSE(rig.apply("regroup"));
  CHECK(rig->take_passes() > 0);
}

}  // namespace
}  // namespace takt::test
