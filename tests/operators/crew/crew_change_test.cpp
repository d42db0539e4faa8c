#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("crew_change gives one seat away, and so shares out the work") {
  Rig<CrewState> rig(load(kTwoGroups), aim_at(kCrewMakespan, {{kCrewMakespan, 5}}), crews_plan("pppp"));
  rig.sample("crew_change", [&] {
    CHECK(std::ranges::count_if(std::vector{0, 1, 2, 3}, [&](int task) { return rig->in_crew(task, 1); }) == 1);
  });
  rig.descend({"crew_change"});
  CHECK(rig.value(kCrewMakespan) == 4);
}

TEST_CASE("crew_change leaves pinned operators where they are") {
  Files files = kTwoGroups;
  files["tasks"] = "task,duration,skill,crew\nx,2,s,p\n";
  Rig<CrewState> rig(load(files), {kCrewMakespan});
  for (int move = 0; move < 20; ++move) CHECK_FALSE(rig.apply("crew_change"));
}

}  // namespace
}  // namespace takt::test
