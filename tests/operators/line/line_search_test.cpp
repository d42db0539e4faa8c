#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("line_search finds a line within the aim, or proves that there is none") {
  const double limit = GENERATE(3, 2);
  const Aim aim = aim_at(kLineCost, {{kLineCost, limit}});
  Rig<LineState> rig(load(kFourOnALine), aim, line_plan({"ab", "cd"}));
  bool found = false;
  std::optional<Aim> proof;
  for (int call = 0; call < 100 && !found && !proof; ++call) {
    found = rig.apply("line_search");
    proof = rig->take_proof();
  }
  CHECK(found == (limit == 3));
  CHECK((found ? rig.value(kLineCost) == 2 : proof == aim));
}

TEST_CASE("line_search weighs more the smaller the line is") {
  const auto factor = [](int tasks) {
    return Rig<LineState>(generated("caldp", tasks, 1, {"operator.line_search.proof_tasks=20"}), {kLineCost})
        .find("line_search")
        ->weight_factor();
  };
  CHECK(factor(5) == 100);
  CHECK(factor(20) == 2);
  CHECK(factor(60) == Approx(1).margin(0.01));
}

}  // namespace
}  // namespace takt::test
