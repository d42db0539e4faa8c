#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

TEST_CASE("level_shake takes the best plan's levels, and changes at most two by a little") {
  Rig<ScheduleState> rig(generated("leveling", 60, 1, {"schedule.budget=priced", "schedule.shake=1"}), {kCost});
  const double cost = rig.value(kCost);
  const auto best = std::dynamic_pointer_cast<ScheduleSolution>(rig->snapshot());
  for (Amount& level : best->levels) level += 2;
  const Episode episode{aim_at(kCost, {{kCost, cost}}), nullptr, best.get()};
  CHECK_FALSE(rig.apply("level_shake", kInfinity, &episode));  // There is no budget yet.
  rig->aim_at(episode.aim, rig.random);
  int changed = 0;
  for (int shake = 0; shake < 20; ++shake) {
    REQUIRE(rig.apply("level_shake", kInfinity, &episode));
    const auto shaken = std::dynamic_pointer_cast<ScheduleSolution>(rig->snapshot());
    int differing = 0;
    for (std::size_t slot = 0; slot < best->levels.size(); ++slot) {
      CHECK(std::abs(shaken->levels[slot] - best->levels[slot]) <= 2);
      differing += shaken->levels[slot] != best->levels[slot] ? 1 : 0;
    }
    CHECK(differing <= 2);
    changed += differing;
    rig->reject();
  }
  CHECK(changed > 10);
}

}  // namespace
}  // namespace takt::test
