#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("pooled_search finds the fewest operators, and names them") {
  Files files = kTwoGroups;
  files["operators"] = "operator,skill\np,s\nq,s\nr,s\ns,s\n";
  const Aim aim = aim_at(assignment::kOperators);
  Rig<CrewState> rig(load(files, {"instance.horizon=4", "instance.objective=operators"}), aim, crews_plan("pqrs"));
  REQUIRE(rig.apply("pooled_search"));
  CHECK(rig.value(assignment::kOperators) == 2);
}

TEST_CASE("pooled_search keeps out of the breaks of tasks that may not pause") {
  Files files = kTwoGroups;
  files["operators"] = "operator,skill,calendar\np,s,early\nq,s,late\n";
  files["calendars"] = "calendar,start,end\nearly,0,3\nlate,3,20\n";
  CHECK(Rig<CrewState>(load(files, {"instance.horizon=20"}), {kCrewMakespan}).find("pooled_search") == nullptr);
  const Aim aim = aim_at(kCrewMakespan, {{kCrewMakespan, 10}});
  Rig<CrewState> rig(load(files, {"instance.horizon=20", "instance.pause=false"}), aim);
  REQUIRE(rig.apply("pooled_search"));
  CHECK(rig.value(kCrewMakespan) == 9);
}

}  // namespace
}  // namespace takt::test
