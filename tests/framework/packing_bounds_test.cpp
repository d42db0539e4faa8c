#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

int strongest_bound(const std::vector<Time>& times, Time capacity) {
  return std::ranges::max(strongest_measures(times, capacity, 4), {}, &Measure::stations).stations();
}

TEST_CASE("Packing bounds, worked by hand") {
  CHECK(strongest_measures({6, 6, 6}, 10, 1).at(0).stations() == 2);
  CHECK(strongest_bound({6, 6, 6}, 10) == 3);            // No two halves fit.
  CHECK(strongest_bound({4, 4, 4, 4, 4}, 10) == 3);      // No three thirds fit.
  CHECK(strongest_bound({8, 8, 8, 3, 3}, 10) == 4);      // No 3 fits beside an 8.
  CHECK(strongest_bound({5, 5, 5, 5, 0, 10}, 10) == 3);  // Exact halves do fit.
}

TEST_CASE("Whatever fits a station fits it in every measure") {
  Random random(GENERATE(range(0, 30)));
  const Time capacity = random.between(1, 40);
  std::vector<Time> times(9);
  for (Time& time : times) time = random.between(0, static_cast<int>(capacity));
  CAPTURE(capacity, times);
  for (const Measure& measure : strongest_measures(times, capacity, 12)) {
    std::int64_t fullest = 0;
    for (unsigned set = 0; set < 1U << times.size(); ++set) {
      Time time = 0;
      std::int64_t size = 0;
      for (std::size_t task = 0; task < times.size(); ++task) {
        time += (set >> task & 1) * times[task];
        size += (set >> task & 1) * measure.sizes[task];
      }
      if (time <= capacity) fullest = std::max(fullest, size);
    }
    CHECK(fullest <= measure.capacity);
  }
}

TEST_CASE("Tails and covers reach across the words of a set") {
  // Two chains, of the even and of the odd tasks, and the first even task leads into the odd ones.
  constexpr int kTasks = 140;
  std::vector<std::vector<int>> successors(kTasks);
  for (int task = 0; task + 2 < kTasks; ++task) successors[task] = {task + 2};
  successors[0].push_back(1);
  const Closure closure(Buckets<int>(successors), kTasks);
  CHECK(closure.covers(2, 130));
  CHECK(closure.covers(0, 131));
  CHECK_FALSE(closure.covers(2, 131));
  CHECK_FALSE(closure.covers(130, 2));
  const std::vector<int> tails = closure.tails(strongest_measures(std::vector<Time>(kTasks, 1), 10, 1));
  CHECK(tails[0] == 14);
  CHECK(tails[1] == 7);
  CHECK(tails[119] == 2);
  CHECK(tails[121] == 1);
}

}  // namespace
}  // namespace takt::test
