#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("dismiss gives one operator's tasks to the other") {
  Rig<CrewState> rig(load(kTwoGroups), {assignment::kOperators}, crews_plan("ppqq"));
  rig.sample("dismiss", [&] { CHECK(rig->seating().heads() == 1); });
}

TEST_CASE("dismiss lets a cheaper operator stand in") {
  Files files = kTwoGroups;
  files["operators"] = "operator,skill,cost\np,s,9\nq,s,2\n";
  Rig<CrewState> rig(load(files, {"instance.objective=cost", "operator.dismiss.stand_ins=1"}), {assignment::kCrewCost},
                     crews_plan("pppp"));
  rig.descend({"dismiss"}, 20);
  CHECK(rig.value(assignment::kCrewCost) == 2);
}

TEST_CASE("staff_fit meets the aim's limit, and keeps the one who alone has a skill") {
  Files files = kTwoGroups;
  files["operators"] = "operator,skill\np,s\nq,s|t\nr,s\n";
  files["tasks"] = "task,duration,skill\nl1,2,s\nl2,2,s\nr1,2,s\nr2,1,t\n";
  Rig<CrewState> rig(load(files), aim_at(assignment::kOperators, {{assignment::kOperators, 2}}), crews_plan("pprq"));
  CHECK(rig.value(assignment::kOperators) == 1);
  CHECK(rig->is_working(1));
}

}  // namespace
}  // namespace takt::test
