#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("equipment_change buys a cobot for the station that overruns") {
  Rig<LineState> rig(load(kFourOnALine), aim_at(kLineCost, {{kLineCost, 5}}), line_plan({"ab", "cd"}));
  REQUIRE(rig.value(kLineCost) == kInfinity);
  rig.descend({"equipment_change"});
  CHECK(rig.value(kLineCost) == 4);
  CHECK(rig->stations()[0].equipment == 1);
}

}  // namespace
}  // namespace takt::test
