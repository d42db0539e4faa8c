#include "framework/crew/exposure.hpp"
#include "framework/schedule/list_state.hpp"
#include "problems/common/people.hpp"
#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

TEST_CASE("Earliest times follow every kind of arc, and a maximum lag pulls a task along") {
  // 1 starts 2 after 0 starts; 2 ends 1 after 1 ends; 3 starts at most 1 before 2 starts.
  const Network network({{4, 4}, {5, 5}, {2, 2}, {1, 1}},
                        {{0, 1, false, false, 2}, {1, 2, true, true, 1}, {2, 3, false, false, -1}});
  const Earliest earliest = earliest_times(network, std::vector<Span>(4));
  CHECK(earliest.times == std::vector<Span>{{0, 4}, {2, 7}, {6, 8}, {5, 6}});
  CHECK(earliest.chain_to(3) == std::vector{0, 1, 2, 3});
}

TEST_CASE("A loop of lags is named only if it cannot be met") {
  const auto loop_with = [](Time back) {
    return earliest_times(Network({{3, 3}, {3, 3}, {3, 3}}, {{0, 1}, {1, 2}, {2, 1, false, false, back}}),
                          std::vector<Span>(3))
        .loop;
  };
  CHECK(loop_with(-3).empty());
  CHECK(std::ranges::is_permutation(loop_with(-2), std::vector{1, 2}));
}

TEST_CASE("A shift drags what must follow or precede") {
  const Network network(std::vector<Length>(5, {1, 1}), {{0, 2}, {2, 4}});
  ActivityList editor(5);
  std::vector<int> list = {0, 1, 2, 3, 4};
  CHECK(editor.shift(list, network, 0, 3));
  CHECK(list == std::vector{1, 3, 0, 2, 4});
  CHECK_FALSE(editor.shift(list, network, 4, 2));
  CHECK(editor.shift(list, network, 4, 1));
  CHECK(list == std::vector{1, 0, 2, 4, 3});
}

TEST_CASE("People stay in their place when they can") {
  const Roster roster = name_people({{0, {0, 5}, 1, 0}, {1, {0, 5}, 2, 1}, {2, {5, 9}, 1, 1}, {3, {5, 9}, 2, 0}});
  CHECK(roster.people == 3);
  CHECK(roster.moves == 1);
}

TEST_CASE("A task pauses over breaks, and starts and ends on worked ticks") {
  const Calendar calendar({{0, 4}, {6, 10}}, 100);
  CHECK(calendar.place({2, 0}, 2) == Span{2, 4});
  CHECK(calendar.place({2, 0}, 3) == Span{2, 7});
  CHECK(calendar.place({4, 0}, 1) == Span{6, 7});
  CHECK(calendar.place({0, 5}, 2) == Span{3, 7});
  CHECK(Calendar::both(calendar, Calendar({{3, 8}}, 100)).place({0, 0}, 3) == Span{3, 8});
}

TEST_CASE("The worst window may open inside earlier work") {
  ExposureTrack track(10, 20);
  track.add({0, 6}, {}, 3);
  CHECK(track.excess_with({6, 8}, {}, 2, 1) == 0);
  CHECK(track.excess_with({8, 12}, {}, 4, 4) == 4 * 3 + 4 * 4 - 20);
}

}  // namespace
}  // namespace takt::test
