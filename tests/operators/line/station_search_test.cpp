#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

/// One equipment at a price of 1, in stations of `takt`.
LineModel simple_line(const std::vector<Time>& times, const std::vector<Arc>& arcs, Time takt) {
  LineModel model;
  model.network = Network(std::vector<Length>(times.size(), {1, 1}), arcs);
  for (const Time time : times) model.loads.push_back({time, 0});
  model.prices = {1};
  model.takt_time = takt;
  model.most_stations = count_of(times);
  return model;
}

struct Searched {
  std::vector<StationPlan> line;
  bool exact;
};

/// Also checks that a line holds every task once, in order and in time.
Searched search_stations(const LineModel& model, int stations, bool backwards,
                         const StationSearch::Settings& settings) {
  LineLimits limits(model, Aim{});
  limits.stations = stations;
  Stretch stretch = Stretch::whole(model, backwards, limits, true);
  Random random(1);
  stretch.draw_guidance(random);
  StationSearch search;
  search.begin(stretch, settings);
  while (!search.done()) search.advance(50);
  const std::vector<StationPlan> line = search.line();
  if (!line.empty() && !settings.spill) {
    LoadedLine loaded(model, limits);
    loaded.set_stations(0, 0, line);
    CHECK(loaded.inconsistency().empty());
    CHECK(loaded.totals().overloaded == 0);
    CHECK(count_of(line) <= stations);
  }
  return {line, search.was_exact()};
}

/// Next fit over every order that the arcs allow, by dynamic programming over the sets of tasks.
int fewest_stations(const std::vector<Time>& times, const std::vector<Arc>& arcs, Time takt) {
  std::vector<std::pair<int, Time>> best(1U << times.size(), {INT32_MAX, 0});
  best[0] = {1, 0};
  for (unsigned done = 0; done < best.size(); ++done) {
    const auto [stations, load] = best[done];
    for (int task = 0; task < count_of(times) && stations < INT32_MAX; ++task) {
      const auto waits = [&](const Arc& arc) { return arc.to == task && (done >> arc.from & 1) == 0; };
      if ((done >> task & 1) != 0 || std::ranges::any_of(arcs, waits)) continue;
      auto& next = best[done | 1U << task];
      next = std::min(next, load + times[task] <= takt ? std::pair(stations, load + times[task])
                                                       : std::pair(stations + 1, times[task]));
    }
  }
  return best.back().first;
}

TEST_CASE("The station search finds the fewest stations, and proves that one less is too few") {
  constexpr Time kTakt = 20;
  Random random(GENERATE(range(0, 12)));
  // A chain of full stations before and after the ten tasks that matter puts those across a boundary of 64 bits.
  const int padding = GENERATE(0, 59, 123);
  std::vector<Time> core(10);
  std::vector<Arc> core_arcs;
  std::vector<Time> times(2 * padding + 10, kTakt);
  std::vector<Arc> arcs;
  for (int task = 0; task < 10; ++task) {
    times[padding + task] = core[task] = random.between(3, 14);
    for (int other = 0; other < task; ++other) {
      if (random.chance(0.2)) core_arcs.push_back({other, task});
    }
    if (padding > 0) arcs.insert(arcs.end(), {{padding - 1, padding + task}, {padding + task, padding + 10}});
  }
  for (const Arc& arc : core_arcs) arcs.push_back({padding + arc.from, padding + arc.to});
  for (int task = 1; task < padding; ++task) {
    arcs.insert(arcs.end(), {{task - 1, task}, {padding + 9 + task, padding + 10 + task}});
  }
  const LineModel model = simple_line(times, arcs, kTakt);
  const int fewest = 2 * padding + fewest_stations(core, core_arcs, kTakt);
  for (const bool backwards : {false, true}) {
    CHECK(count_of(search_stations(model, fewest, backwards, {10'000, 1'000'000}).line) == fewest);
    const Searched too_few = search_stations(model, fewest - 1, backwards, {10'000, 1'000'000});
    CHECK(too_few.line.empty());
    CHECK(too_few.exact);
  }
}

TEST_CASE("A station search that is cut short in width or in steps proves nothing") {
  const LineModel model = simple_line({9, 8, 7, 6, 5, 4, 3, 2, 10, 11}, {}, 17);
  CHECK(search_stations(model, 6, false, {10'000, 1'000'000}).exact);
  CHECK_FALSE(search_stations(model, 6, false, {1, 1'000'000}).exact);
  CHECK_FALSE(search_stations(model, 6, false, {10'000, 1}).exact);
}

TEST_CASE("With spill, the last station takes what the others cannot") {
  const Searched found = search_stations(simple_line({6, 6, 6}, {{0, 1}, {1, 2}}, 10), 2, false, {1, 100, true});
  REQUIRE(found.line.size() == 2);
  CHECK(found.line[1].equipment == -1);
  CHECK(found.line[1].tasks == std::vector{1, 2});
}

TEST_CASE("The loads of a station are all the maximal ones, each once") {
  // 0 precedes 3, so 3 is in a load only with it. {1} and {2} alone could take more.
  const LineModel model = simple_line({5, 4, 3, 2}, {{0, 3}}, 9);
  Stretch stretch = Stretch::whole(model, false, LineLimits(model, Aim{}), false);
  Random random(1);
  stretch.draw_guidance(random);
  MaximalLoads loads;
  loads.begin(stretch, false);
  REQUIRE(loads.open(std::vector<std::uint64_t>{0}, 4, 0));
  std::multiset<std::set<int>> seen;
  loads.enumerate(0, 1000, [&](std::span<const int> load) {
    seen.emplace(load.begin(), load.end());
    return 0;
  });
  CHECK(seen == std::multiset<std::set<int>>{{0, 1}, {0, 2}, {0, 3}, {1, 2}});
}

}  // namespace
}  // namespace takt::test
