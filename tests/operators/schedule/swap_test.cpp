#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("swap exchanges two tasks that nothing ties, and leaves the third") {
  Rig<ScheduleState> rig(load(kShortAndLong, {"schedule.passes=0"}), aim_at(kMakespan, {{kMakespan, 5}}), kLongLast);
  const std::vector<int> before(rig->list().begin(), rig->list().end());
  rig.sample("swap", [&] {
    const auto stays = [&](int task) { return before[rig->position_of(task)] == task; };
    CHECK(std::ranges::count_if(before, stays) == 1);
  });
  rig.descend({"swap"});
  CHECK(rig.value(kMakespan) == 4);
}

}  // namespace
}  // namespace takt::test
