#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("exchange crosses two routes, so that each operator keeps to one group") {
  const std::string crossed = R"({"tasks": [
      {"task": "l1", "start": 0, "operators": ["p"]}, {"task": "r2", "start": 2, "operators": ["p"]},
      {"task": "r1", "start": 0, "operators": ["q"]}, {"task": "l2", "start": 2, "operators": ["q"]}]})";
  Rig<CrewState> rig(load(kTwoGroups), aim_at(kSwitches, {{kCrewMakespan, 5}}), crossed);
  REQUIRE(rig.value(kSwitches) == 2);
  rig.descend({"exchange"});
  CHECK(rig.value(kSwitches) == 0);
  CHECK(rig.value(kCrewMakespan) == 4);
}

}  // namespace
}  // namespace takt::test
