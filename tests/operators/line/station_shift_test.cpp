#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("station_shift takes the equipment and the tasks along, but for one that a precedence holds") {
  Files files = kFourOnALine;
  files["equipment"] = "equipment,cost,available\nhand,1,1\ncobot,3,1\n";
  files["links"] = "from,to\nc,b\n";
  Rig<LineState> rig(
      load(files), {kLineCost},
      R"({"stations": [{"equipment": "hand", "tasks": ["a", "c"]}, {"equipment": "cobot", "tasks": ["b", "d"]}]})");
  rig.sample("station_shift", [&] {
    CHECK(rig->stations()[0].equipment == 1);
    CHECK(rig->station_of(0) == 1);
    CHECK(rig->station_of(3) == 0);
    CHECK(rig->station_of(2) == rig->station_of(1));
  });
}

}  // namespace
}  // namespace takt::test
