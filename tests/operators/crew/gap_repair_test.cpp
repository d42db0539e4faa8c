#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("gap_repair puts a freed task into a gap, after its set-up, and moves no other") {
  Files files = kTwoGroups;
  files["operators"] = "operator,skill\np,s\n";
  files["setups"] = "from,to,time\nleft,right,1\n";
  files["tasks"] = "task,duration,skill,group,start\na,2,s,left,0\nb,2,s,right,5\nc,2,s,right,\n";
  Rig<CrewState> rig(load(files, {"instance.horizon=20"}), aim_at(kCrewMakespan, {{kCrewMakespan, 8}}),
                     R"({"tasks": [{"task": "a", "start": 0}, {"task": "b", "start": 5}, {"task": "c", "start": 7}]})");
  REQUIRE(rig->free(2));
  REQUIRE(rig.apply("gap_repair"));
  CHECK(rig->times(2) == Span{3, 5});
  CHECK(rig.value(kCrewMakespan) == 7);
}

TEST_CASE("gap_repair gives up where the neighbours of a freed task miss their own set-up") {
  Files files = kTwoGroups;
  files["setups"] = "from,to,time\nleft,right,5\n";
  files["tasks"] = "task,duration,skill,group,crew\na,2,s,left,p\nb,2,s,middle,\nc,2,s,right,p\n";
  Rig<CrewState> rig(
      load(files), {kCrewMakespan},
      R"({"tasks": [{"task": "a", "start": 0}, {"task": "b", "start": 2, "operators": ["p"]}, {"task": "c", "start": 4}]})");
  int given_up = 0;
  for (int move = 0; move < 50; ++move) {
    rig->free(1);
    const bool made = rig.apply("gap_repair");
    CHECK(made == (rig->times(1) == Span{2, 4} && rig->in_crew(1, 0)));
    given_up += made ? 0 : 1;
    rig->reject();
    REQUIRE(rig->inconsistency().empty());
  }
  CHECK(given_up > 0);
}

}  // namespace
}  // namespace takt::test
