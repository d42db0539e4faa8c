#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("justify turns time round, and closes the gap beside the long task") {
  Rig<ScheduleState> rig(load(kShortAndLong), aim_at(kMakespan, {{kMakespan, 5}}), kLongLast);
  REQUIRE(rig->late_tasks().size() == 1);
  REQUIRE(rig.apply("justify"));
  CHECK(rig->is_mirrored());
  CHECK(rig.value(kMakespan) == 4);
  CHECK_FALSE(rig->is_mirrored());
}

}  // namespace
}  // namespace takt::test
