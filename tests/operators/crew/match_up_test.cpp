#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("match_up finds a stand-in, and so returns to the earlier plan") {
  Rig<CrewState> rig(load(kLateStart), {kMoved}, kAllLater);
  REQUIRE(rig.value(kMoved) == 3);
  rig.descend({"match_up"}, 50);
  CHECK(rig.value(kMoved) == 1);
}

}  // namespace
}  // namespace takt::test
