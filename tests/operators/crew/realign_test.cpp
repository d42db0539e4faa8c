#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("realign gives a task its old crew back") {
  Rig<CrewState> rig(load(kTwoGroups, {"instance.objective=moved"}), {kMoved}, crews_plan("ppqq"));
  REQUIRE(rig.value(kMoved) == 0);
  REQUIRE(rig->replace(3, 1, 0));
  REQUIRE(rig->regenerate(kInfinity));
  REQUIRE(rig.value(kMoved) == 1);
  rig.descend({"realign"});
  CHECK(rig.value(kMoved) == 0);
}

TEST_CASE("realign fills the seat that a task's old mode opens") {
  Files files = kTwoGroups;
  files["tasks"] = "task,skill\nx,s\n";
  files["modes"] = "task,duration,operators\nx,6,1\nx,4,2\n";
  Rig<CrewState> rig(load(files, {"instance.objective=moved"}), {kMoved},
                     R"({"tasks": [{"task": "x", "mode": 2, "start": 0, "operators": ["p", "q"]}]})");
  rig->set_mode(0, 0);
  REQUIRE(rig->regenerate(kInfinity));
  REQUIRE(rig.value(kMoved) == 1);
  rig.descend({"realign"});
  CHECK(rig.value(kMoved) == 0);
}

TEST_CASE("realign stands aside without a plan to stay near to") {
  CHECK(Rig<CrewState>(load(kTwoGroups), {kCrewMakespan}).find("realign") == nullptr);
}

}  // namespace
}  // namespace takt::test
