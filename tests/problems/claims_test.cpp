// What takt says that it has proved.

#include "framework/line/seen_sets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

TEST_CASE("A cost bound never passes the optimum, however many decimals the costs have") {
  Random random(GENERATE(range(0, 50)));
  const auto cost = [&] { return fmt::format("{}.{:06}", random.below(100'000), random.below(1'000'000)); };
  const std::string first = cost();
  const std::string second = cost();
  const Result result = solved({{"settings", "problem,leveling\ncycle_time,10\n"},
                                {"resources", fmt::format("resource,cost\nA,{}\nB,{}\n", first, second)},
                                {"tasks", "task,duration,A,B\nx,10,1,1\n"}});
  CHECK(result.status() == "optimal");
  CHECK(std::abs(result.bounds[0] - std::stod(first) - std::stod(second)) < 1e-9);
}

TEST_CASE("Two sets of tasks with one hash end the hope of a proof") {
  const std::vector<std::uint64_t> one = {1, 0};
  const std::vector<std::uint64_t> other = {1, 4};
  SeenSets seen;
  CHECK(seen.improve(7, one, 5));
  CHECK_FALSE(seen.improve(7, one, 5));
  CHECK(seen.improve(7, one, 4));
  CHECK(seen.is_certain());
  CHECK_FALSE(seen.improve(7, other, 4));
  CHECK_FALSE(seen.is_certain());
  seen.clear();
  CHECK(seen.improve(7, other, 9));
  CHECK(seen.is_certain());
}

}  // namespace
}  // namespace takt::test
