#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("window_destroy frees a few tasks, all of one resource") {
  Rig<ScheduleState> rig(load(kTwoTrades, {"operator.window_destroy.tasks=2"}), {kCost});
  rig.sample("window_destroy", [&] {
    const auto is_fitters = [](int task) { return task < 6; };
    REQUIRE_FALSE(rig->freed().empty());
    CHECK(rig->freed().size() <= 3);
    CHECK((std::ranges::all_of(rig->freed(), is_fitters) || std::ranges::none_of(rig->freed(), is_fitters)));
  });
}

}  // namespace
}  // namespace takt::test
