#include "framework/line/station_places.hpp"

#include <bit>

#include "framework/core/lists.hpp"
#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

TEST_CASE("No rising positions keep more tasks at home than the best positions") {
  constexpr int kStationCount = 4;
  constexpr int kLastPosition = 10;
  Random random(GENERATE(range(0, 50)));
  LineRules rules;
  std::vector<LoadedStation> stations(kStationCount);
  for (int task = 0; task < 12; ++task) {
    stations[task % kStationCount].tasks.push_back(task);
    rules.homes.push_back(random.below(7));
    rules.fixed.push_back(random.chance(0.1) ? 1 : 0);
  }
  const auto kept_by = [&](const std::vector<int>& positions) {
    int kept = 0;
    for (int task = 0; task < 12; ++task)
      kept += rules.homes[task] == positions[task % kStationCount] ? 1 + 100 * rules.fixed[task] : 0;
    return kept;
  };
  int most = 0;
  for (unsigned set = 0; set < 2U << kLastPosition; set += 2) {
    if (std::popcount(set) == kStationCount)
      most = std::max(most, kept_by(numbers_where(kLastPosition + 1, [&](int own) { return (set >> own & 1) != 0; })));
  }
  const std::vector<int> best = best_positions(rules, stations);
  CHECK(best[0] > 0);
  CHECK(std::ranges::adjacent_find(best, std::greater_equal<>()) == best.end());
  CHECK(kept_by(best) == most);
}

}  // namespace
}  // namespace takt::test
