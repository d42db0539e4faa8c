#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("swap exchanges a long task for a short one") {
  Rig<LineState> rig(load(kFourOnALine), aim_at(kLineCost, {{kStations, 3}}), line_plan({"ab", "cd"}));
  REQUIRE(rig->energy() == 2);
  rig.sample("swap", [&] { CHECK(rig->energy() == 0); });
}

TEST_CASE("swap leaves a task and its successor alone") {
  Files files = kFourOnALine;
  files["links"] = "from,to\na,c\na,d\nb,c\nb,d\n";
  Rig<LineState> rig(load(files), aim_at(kLineCost, {{kStations, 3}}), line_plan({"ab", "cd"}));
  for (int move = 0; move < 20; ++move) CHECK_FALSE(rig.apply("swap"));
}

}  // namespace
}  // namespace takt::test
