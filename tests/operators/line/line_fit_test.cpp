#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("line_fit joins the stations that overload least") {
  Rig<LineState> rig(load(kFourOnALine), aim_at(kLineCost, {{kStations, 3}}), line_plan({"a", "c", "d", "b"}));
  CHECK(rig->open_stations() == 2);
  CHECK(rig->within_limits());
}

TEST_CASE("line_fit takes cheaper equipment, unless it is off") {
  const Aim aim = aim_at(kLineCost, {{kLineCost, 5}});
  const std::string dear = line_plan({"ac", "bd"}, "cobot");
  CHECK(Rig<LineState>(load(kFourOnALine), aim, dear).value(kLineCost) <= 4);
  CHECK(Rig<LineState>(load(kFourOnALine, {"operator.line_fit.weight=0"}), aim, dear).value(kLineCost) == 6);
}

}  // namespace
}  // namespace takt::test
