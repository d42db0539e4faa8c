#include "framework/resources/profile.hpp"

#include "framework/core/random.hpp"
#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

TEST_CASE("Vector, scalar and step profiles agree with a plain array") {
  constexpr int kRows = 3;
  constexpr int kTasks = 40;
  const int longest = GENERATE(3, 31, 33, 150);
  Random random(longest);
  const std::vector<Amount> levels = {5, 9, 3};
  std::vector<std::vector<Use>> demands(kTasks);
  std::vector<Time> durations;
  for (auto& uses : demands) {
    durations.push_back(random.between(1, longest));
    for (int row = 0; row < kRows; ++row) {
      if (const Amount amount = random.below(4); amount > 0) uses.push_back({row, amount, amount});
    }
  }
  const Time horizon = 10L * longest;
  const std::array layouts = {ProfileLayout(levels, demands, durations, horizon, best_kernels()),
                              ProfileLayout(levels, demands, durations, horizon, scalar_kernels()),
                              ProfileLayout(levels, demands, durations, kUnlimited)};
  REQUIRE(layouts[0].is_dense(0));
  REQUIRE_FALSE(layouts[2].is_dense(0));
  std::vector<Profile> profiles(layouts.begin(), layouts.end());
  std::vector<std::array<Amount, kRows>> loads(60L * longest);
  std::vector<Time> starts(kTasks, -1);

  for (int step = 0; step < 600; ++step) {
    const int task = random.below(kTasks);
    const Time duration = durations[task];
    const bool adding = starts[task] < 0;
    if (adding) {
      const Time from = random.below(4 * longest);
      Time start = from;
      for (Time slot = from; slot < start + duration; ++slot) {
        if (std::ranges::any_of(demands[task],
                                [&](const Use& use) { return loads[slot][use.row] + use.need > levels[use.row]; })) {
          start = slot + 1;
        }
      }
      for (const Profile& profile : profiles) {
        REQUIRE(profile.fit(task, from, kUnlimited, duration, levels.data()) == start);
        REQUIRE(profile.fit(task, from, start - 1, duration, levels.data()) >= start);
      }
      starts[task] = start;
    }
    const Span span{starts[task], starts[task] + duration};
    for (Profile& profile : profiles) adding ? profile.add(task, span) : profile.remove(task, span);
    for (const Use& use : demands[task]) {
      for (Time slot = span.start; slot < span.end; ++slot) loads[slot][use.row] += adding ? use.take : -use.take;
    }
    if (!adding) starts[task] = -1;
    const Time slot = random.below(6 * longest);
    for (const Profile& profile : profiles) REQUIRE(profile.peak(1, slot, slot + 1) == loads[slot][1]);
  }
}

}  // namespace
}  // namespace takt::test
