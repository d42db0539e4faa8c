#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("side_change brings the last task round to the first station of a U") {
  const Files cell = {{"settings", "problem,line\ntakt_time,10\nlayout,u\n"},
                      {"tasks", "task,time,predecessors\na,4,\nb,9,a\nc,4,b\n"}};
  Rig<LineState> rig(load(cell), aim_at(kStations, {{kStations, 3}}), line_plan({"a", "bc"}, "manual"));
  REQUIRE(rig->energy() == 3);
  rig.descend({"side_change"});
  CHECK(rig.value(kStations) == 2);
  CHECK(rig->is_on_way_out(2));
}

}  // namespace
}  // namespace takt::test
