#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("copy_change moves a copy to the station that needs it") {
  const Files line = {{"settings", "problem,line\ntakt_time,10\nparallel,2\nstations,3\n"},
                      {"tasks", "task,time\na,8\nb,17\n"}};
  Rig<LineState> rig(load(line), {kStations}, R"({"stations": [{"copies": 2, "tasks": ["a"]}, {"tasks": ["b"]}]})");
  REQUIRE(rig->energy() == 7);
  rig.descend({"copy_change"});
  CHECK(rig.value(kCycleTime) == 8.5);
}

}  // namespace
}  // namespace takt::test
