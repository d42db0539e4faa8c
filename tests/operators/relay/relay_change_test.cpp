#include "framework/relay/relay_state.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("relay_change hands a task to the next shift") {
  Rig<RelayState> rig(load(kTwoShifts), aim_at(kCrewMakespan, {{kCrewMakespan, 28}}),
                      R"({"tasks": [{"task": "long", "start": 0, "operators": ["ann"]}]})");
  REQUIRE(rig->violation() > 0);
  rig.descend({"relay_change"}, 50);
  CHECK(rig.value(kCrewMakespan) == 12);
}

}  // namespace
}  // namespace takt::test
