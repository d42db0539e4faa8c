#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("run_merge drags the whole run of a predecessor along") {
  // a2 waits for b1, so it can follow a1 at once only if b1 comes before c, and b2 with it.
  Files files = kTwoGroups;
  files["operators"] = "operator,skill\np,s\nq,t\n";
  files["tasks"] =
      "task,duration,skill,group,predecessors\na1,1,s,a,\nx,1,s,x,\na2,1,s,a,b1\nc,1,t,c,x\nb1,1,t,b,\nb2,1,t,b,\n";
  Rig<CrewState> rig(load(files, {"operator.run_merge.strays=0"}), {kSwitches},
                     R"({"tasks": [{"task": "a1", "start": 0}, {"task": "x", "start": 1}, {"task": "c", "start": 2},
                                   {"task": "b1", "start": 3}, {"task": "b2", "start": 4}, {"task": "a2", "start": 5}]})");
  REQUIRE(rig.value(kSwitches) == 3);
  rig.sample("run_merge", [&] { CHECK(rig->energy() == 2); });
}

}  // namespace
}  // namespace takt::test
