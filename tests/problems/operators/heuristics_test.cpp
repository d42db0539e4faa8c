#include "problems/sizing/heuristics.hpp"

#include "problems/sizing/sizing_state.hpp"
#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

TEST_CASE("heuristics gives each takt the best plan of the paper's, or that of the one named") {
  const auto first_plan = [](const std::string& setting) {
    return Rig<sizing::SizingState>(generated("sizing", 40, 1, {setting, "sizing.draws=1"}), {0})
        ->values()
        .value_or(Values{})[1];
  };
  const double best = first_plan("sizing.method=search");
  for (const std::string& name : sizing::heuristic_names()) {
    if (!sizing::is_randomized(name)) CHECK(best <= first_plan("sizing.method=" + name));
  }
  CHECK(best < first_plan("sizing.method=same-station"));
  CHECK(best < first_plan("operator.heuristics.weight=0"));
}

}  // namespace
}  // namespace takt::test
