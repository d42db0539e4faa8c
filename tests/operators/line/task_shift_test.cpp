#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("shift moves one task off an overloaded station") {
  Rig<LineState> rig(load(kFourOnALine), aim_at(kLineCost, {{kStations, 3}}), line_plan({"acd", "b"}));
  REQUIRE(rig->energy() == 4);
  std::set<double> overloads;
  rig.sample("shift", [&] { overloads.insert(rig->energy()); });
  CHECK(overloads == std::set<double>{0, 2, 10});  // Moving c or d; a; b.
}

TEST_CASE("shift never puts a task before its predecessor") {
  Rig<LineState> rig(generated("caldp", 20, 1), {kLineCost});
  rig.sample("shift", [&] { CHECK(rig->inconsistency().empty()); });
}

}  // namespace
}  // namespace takt::test
