#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("station_split opens a station between two of today, unless the line may have no more") {
  const Files line = {{"settings", "problem,line\ntakt_time,10\n"},
                      {"tasks", "task,time,station,predecessors\na,7,1,\nb,7,1,a\nc,5,3,b\n"}};
  const std::string today = R"({"stations": [{"tasks": ["a", "b"]}, {"tasks": ["c"]}]})";
  Rig<LineState> rig(load(line), {kMovedTasks}, today);
  rig.descend({"station_split"});
  CHECK(rig.value(kMovedTasks) == 1);
  CHECK(rig->stations()[1].position == 2);
  CHECK_FALSE(Rig<LineState>(load(line), aim_at(kMovedTasks, {{kStations, 3}}), today).apply("station_split"));
}

}  // namespace
}  // namespace takt::test
