#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("redispatch gives tasks to whoever can end them first") {
  Rig<CrewState> rig(load(kTwoGroups), aim_at(kCrewMakespan, {{kCrewMakespan, 5}}), crews_plan("pppp"));
  int mended = 0;
  rig.sample("redispatch", [&] { mended += rig->violation() == 0 ? 1 : 0; });
  CHECK(mended > 0);
  CHECK(rig->load(1) == 0);
}

}  // namespace
}  // namespace takt::test
