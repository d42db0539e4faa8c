// Arcs, the topological order and the calendar, which every pass over a network is made of.

#include "framework/core/random.hpp"
#include "framework/time/timeline.hpp"
#include "framework/time/topological_order.hpp"
#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

std::vector<int> order_of(const std::vector<double>& priority, const std::vector<std::vector<int>>& successors) {
  return topological_order(priority,
                           [&](int node, const auto& visit) { std::ranges::for_each(successors[node], visit); });
}

TEST_CASE("The topological order takes the least ready node, and breaks a loop at its least node") {
  CHECK(order_of({3, 1, 2, 0}, {{3}, {}, {}, {}}) == std::vector{1, 2, 0, 3});
  // 0 leads into the loop 1 -> 2 -> 1, which leads into the loop 3 -> 4 -> 3.
  CHECK(order_of({0, 2, 1, 3, 4}, {{1}, {2}, {1, 3}, {4}, {3}}) == std::vector{0, 2, 1, 3, 4});
  CHECK(order_of({0}, {{0}}) == std::vector{0});
}

TEST_CASE("An arc pushes its second task and pulls its first by the same lag") {
  const Arc finish_to_finish{0, 1, true, true, 2};
  Span earliest{0, 0};
  finish_to_finish.push(Span{1, 4}, earliest);
  CHECK(earliest == Span{0, 6});
  Span latest{99, 99};
  finish_to_finish.pull(Span{3, 6}, latest);
  CHECK(latest == Span{99, 4});
  CHECK(finish_to_finish.shortfall(Span{1, 4}, Span{3, 5}) == 1);
}

TEST_CASE("A calendar's last place for a task is the last of all places that fit") {
  Random random(1);
  int compared = 0;
  for (int round = 0; round < 500; ++round) {
    std::vector<Span> shifts;
    for (Time time = random.below(3); time < 30; time = shifts.back().end + random.between(1, 4)) {
      shifts.push_back({time, time + random.between(1, 6)});
    }
    const Calendar calendar(shifts, 45);
    const Span latest{random.between(5, 50), random.between(5, 50)};
    const Time duration = random.between(1, 6);
    const bool may_pause = random.chance(0.5);
    std::optional<Span> last;
    for (Time start = 0; start <= latest.start; ++start) {
      const Span place = calendar.place({start, 0}, duration, may_pause);
      if (place.start == start && place.end <= latest.end) last = place;
    }
    // A task that may pause can also start in the break that holds its latest start, as it then only waits.
    const bool in_break = calendar.worked_before(latest.start + 1) == calendar.worked_before(latest.start);
    if (!last || (may_pause && in_break)) continue;
    REQUIRE(calendar.place_last(latest, duration, may_pause) == *last);
    ++compared;
  }
  CHECK(compared > 300);
}

TEST_CASE("A task pauses over a break, and never over an absence") {
  const Calendar days({{0, 8}, {24, 32}, {48, 56}}, 100);
  const auto end_of = [](const Calendar& calendar) { return calendar.place({0, 0}, 10, true).end; };
  CHECK(end_of(days) == 26);
  CHECK(end_of(days.without({{12, 13}}, 100)) == 50);
  CHECK(end_of(days.without({{0, 3}}, 100)) == 29);
  CHECK(end_of(days.without({{26, 30}}, 100)) == 26);
  CHECK(end_of(Calendar().without({{4, 6}, {5, 9}}, 100)) == 19);
}

TEST_CASE("A time between two shifts is the end of one and the start of the next") {
  const Timeline timeline(0, 10, {{100, 200}, {300, 400}});
  CHECK(timeline.moment_at(0, Timeline::Side::kEnd) == 100);
  CHECK(timeline.moment_at(10, Timeline::Side::kEnd) == 200);
  CHECK(timeline.moment_at(10, Timeline::Side::kStart) == 300);
  CHECK(timeline.moment_at(20, Timeline::Side::kStart) == 400);
  CHECK_FALSE(timeline.moment_at(21, Timeline::Side::kEnd));
  CHECK(timeline.time_at(250) == 10 * kFixedOne);
  CHECK(timeline.time_at(999) == timeline.length());
}

}  // namespace
}  // namespace takt::test
