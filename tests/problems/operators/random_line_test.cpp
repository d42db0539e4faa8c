#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

TEST_CASE("random_line gives valid lines that differ with the seed") {
  std::set<double> costs;
  for (int seed = 0; seed < 8; ++seed) {
    costs.insert(Rig<LineState>(generated("caldp", 20, 1, {}, "moils"), {kLineCost}, "", seed).value(kLineCost));
  }
  CHECK(costs.size() > 2);
  CHECK_FALSE(costs.contains(kInfinity));
}

}  // namespace
}  // namespace takt::test
