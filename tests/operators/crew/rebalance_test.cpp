#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("rebalance hands over the tasks that even two loads out") {
  Rig<CrewState> rig(load(kTwoGroups, {"operator.rebalance.legs=0"}), {kMdi}, crews_plan("ppqq"));
  REQUIRE(rig->load(0) == 9 * rig->load(1));
  rig.descend({"rebalance"}, 20);
  CHECK(rig->load(0) == rig->load(1));
  CHECK(rig.value(kMdi) == 0);
}

}  // namespace
}  // namespace takt::test
