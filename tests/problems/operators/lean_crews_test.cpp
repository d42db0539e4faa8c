#include "problems/sizing/sizing_state.hpp"
#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

TEST_CASE("lean_crews plans a takt with its leanest crews, and with workers between the bound and the aim") {
  const int seed = GENERATE(1, 2, 3);
  Rig<sizing::SizingState> rig(generated("sizing", 40, 1, {"operator.heuristics.weight=0"}), {0}, "", seed);
  REQUIRE(rig->entered() >= 0);
  const auto& takt = dynamic_cast<const sizing::TaktState&>(rig->part());
  CHECK(takt.staffing().modes() == takt.takt().lean_modes);
  CHECK(takt.staffing().cost() >= takt.takt().bound);
  CHECK(takt.staffing().cost() <
        dynamic_cast<const sizing::LineSolution&>(*rig->snapshot()).leanest(rig->entered()).need);
}

}  // namespace
}  // namespace takt::test
