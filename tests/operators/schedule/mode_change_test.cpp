#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("mode_change finds the lean modes that work side by side") {
  Rig<ScheduleState> rig(load(kLeanOrFast), aim_at(kMakespan, {{kMakespan, 5}}), kBothFast);
  REQUIRE(rig.value(kMakespan) == kInfinity);
  rig.descend({"mode_change"});
  CHECK(rig.value(kMakespan) == 4);
}

TEST_CASE("mode_change stands aside where no task has a choice") {
  CHECK(Rig<ScheduleState>(load(kShortAndLong), {kMakespan}).find("mode_change") == nullptr);
}

}  // namespace
}  // namespace takt::test
