#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("mode_sweep gives a whole stretch lean modes in one move") {
  Rig<ScheduleState> rig(load(kLeanOrFast), aim_at(kMakespan, {{kMakespan, 5}}), kBothFast);
  int mended = 0;
  rig.sample("mode_sweep", [&] { mended += rig->is_valid() ? 1 : 0; });
  CHECK(mended > 0);
}

}  // namespace
}  // namespace takt::test
