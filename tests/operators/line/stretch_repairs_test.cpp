#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("Both repairs balance the freed stations, and leave the others") {
  const std::string repair = GENERATE("fill_repair", "exact_repair");
  Rig<LineState> rig(load(kFourOnALine), aim_at(kLineCost, {{kLineCost, 4}}), line_plan({"c", "d", "ab"}));
  rig->free(1, 3);
  REQUIRE(rig.apply(repair));
  CHECK(rig->stations()[0].tasks.size() == 1);
  CHECK(rig.value(kLineCost) == 3);
}

TEST_CASE("Where the freed stations cannot hold their tasks, only fill_repair has an answer") {
  Rig<LineState> rig(load(kFourOnALine), aim_at(kLineCost, {{kStations, 3}, {kCycleTime, 5}}), line_plan({"ab", "cd"}));
  rig->free(0, 2);
  CHECK_FALSE(rig.apply("exact_repair"));
  REQUIRE(rig.apply("fill_repair"));
  CHECK(rig->energy() > 0);
  CHECK(rig->inconsistency().empty());
}

}  // namespace
}  // namespace takt::test
