#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("group_shift moves tasks that must be together, which shift cannot") {
  const Files line = {{"settings", "problem,line\ntakt_time,10\n"},
                      {"tasks", "task,time,predecessors\na,9,\nb,1,a\nc,1,b\nd,5,c\n"},
                      {"zoning", "task_a,task_b,rule\nb,c,together\n"}};
  Rig<LineState> rig(load(line), {kStations}, line_plan({"abc", "d"}, "manual"));
  rig.descend({"shift"});
  REQUIRE(rig->energy() == 1);
  rig.descend({"group_shift"});
  CHECK(rig.value(kCycleTime) == 9);
}

}  // namespace
}  // namespace takt::test
