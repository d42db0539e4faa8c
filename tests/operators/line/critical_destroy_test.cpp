#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("critical_destroy frees the overloaded station with a neighbour") {
  const std::vector<std::string> sets = {"operator.critical_destroy.focus=1", "operator.critical_destroy.stations=2"};
  Rig<LineState> rig(load(kFourOnALine, sets), {kLineCost}, line_plan({"c", "d", "ab"}));
  rig.sample("critical_destroy", [&] { CHECK(rig->freed() == std::pair(1, 3)); });
}

}  // namespace
}  // namespace takt::test
