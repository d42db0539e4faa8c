#include "runners/campaign/statistics.hpp"

#include <cmath>
#include <numeric>

#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

TEST_CASE("The signed-rank test, counted by hand") {
  CHECK(signed_rank_p({1, 2, 3, 4, 5, 6, 0}) == Approx(2.0 / 64));
  CHECK(signed_rank_p({1, -2, 3, 4, 5}) == Approx(6.0 / 32));
  CHECK(signed_rank_p({1, -1}) == 1);
  CHECK(signed_rank_p({}) == 1);
}

TEST_CASE("Its normal approximation meets the exact value") {
  std::vector<double> differences(201);
  std::iota(differences.begin(), differences.end(), -90.25);
  const double approximate = signed_rank_p(differences);
  differences.erase(differences.begin() + 90);
  CHECK(signed_rank_p(differences) == Approx(approximate).epsilon(0.1));
}

}  // namespace
}  // namespace takt::test
