#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("crew_size gives a task a larger crew, and a smaller one again") {
  Files files = kTwoGroups;
  files["tasks"] = "task,skill\nx,s\n";
  files["modes"] = "task,duration,operators\nx,6,1\nx,4,2\n";
  Rig<CrewState> rig(load(files), {kCrewMakespan}, R"({"tasks": [{"task": "x", "start": 0, "operators": ["p"]}]})");
  for (const double makespan : {4, 6}) {
    while (!rig.apply("crew_size")) rig->reject();
    CHECK(rig.value(kCrewMakespan) == makespan);
  }
}

}  // namespace
}  // namespace takt::test
