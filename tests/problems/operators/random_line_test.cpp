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

TEST_CASE("random_line uses every station, and the result holds the pool") {
  Job job = generated("caldp", 20, 1, {"instance.stations=12"}, "moils");
  const Result result = solve(job, iterations(3000));
  REQUIRE(result.pool.size() == 30);
  for (const Values& line : result.pool) {
    CHECK(line[kStations] == 12);
    CHECK(std::ranges::any_of(result.plans,
                              [&](const CheckedPlan& plan) { return job.problem->goal().covers(plan.values, line); }));
  }
}

}  // namespace
}  // namespace takt::test
