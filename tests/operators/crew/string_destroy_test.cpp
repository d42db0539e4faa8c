#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("string_destroy frees tasks that follow each other in a route") {
  Rig<CrewState> rig(load(kTwoGroups, {"operator.string_destroy.routes=1"}), {kCrewMakespan}, crews_plan("pppp"));
  rig.sample("string_destroy", [&] {
    const auto [first, last] = std::ranges::minmax(rig->freed().tasks());
    CHECK(last - first + 1 == count_of(rig->freed().tasks()));
  });
}

}  // namespace
}  // namespace takt::test
