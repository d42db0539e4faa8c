#include "problems/leveling/moved_criterion.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("realign holds the tasks of a schedule back until their earlier starts") {
  const Files files = with(kShortAndLong, {{"previous", "task,start\na,3\nb,5\nlong,1\n"}});
  Rig<ScheduleState> rig(load(files, {"instance.objective=moved"}), {leveling::kLevelingMoved}, kLongLast);
  REQUIRE(rig.value(leveling::kLevelingMoved) == 3);
  rig.descend({"realign"}, 50);
  CHECK(rig.value(leveling::kLevelingMoved) == 0);
}

}  // namespace
}  // namespace takt::test
