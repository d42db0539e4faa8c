#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("home_shift sends moved tasks back, and makes room for them") {
  const Files line = {{"settings", "problem,line\ntakt_time,10\n"},
                      {"tasks", "task,time,station\na,2,1\nb,8,1\nc,8,2\nd,2,2\n"}};
  Rig<LineState> rig(load(line), aim_at(kMovedTasks, {{kMovedTasks, 1}}), line_plan({"ac", "bd"}, "manual"));
  REQUIRE(rig.value(kMovedTasks) == 2);
  rig.descend({"home_shift"});
  CHECK(rig.value(kMovedTasks) == 0);
}

}  // namespace
}  // namespace takt::test
