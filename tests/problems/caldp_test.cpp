#include "framework/line/line_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

/// The best lines by dynamic programming over every subset, with no bound, dominance or beam.
std::vector<std::pair<double, double>> plain_front(const std::vector<std::vector<Load>>& loads,
                                                   const std::vector<int>& prices, const std::vector<unsigned>& before,
                                                   Time takt, int stations) {
  const unsigned all = (1U << before.size()) - 1;
  std::vector<std::map<std::pair<int, int>, double>> best(all + 1);  // By set; then by price and stations.
  best[0][{0, 0}] = 1;
  for (unsigned done = 0; done < all; ++done) {
    for (unsigned next = all & ~done; next > 0 && !best[done].empty(); next = (next - 1) & all & ~done) {
      for (std::size_t kind = 0; kind < prices.size(); ++kind) {
        Load load;
        for (std::size_t task = 0; task < before.size(); ++task) {
          if ((next >> task & 1) != 0) {
            load = load + ((before[task] & ~(done | next)) == 0 ? loads[kind][task] : Load{takt + 1, 0});
          }
        }
        if (load.time > takt) continue;
        const double level =
            1 + std::expm1(-load.strain / 60) * std::exp(-0.04 * static_cast<double>(takt - load.time));
        for (const auto& [key, lowest] : best[done]) {
          double& reached = best[done | next][{key.first + prices[kind], key.second + 1}];
          reached = std::max(reached, std::min(lowest, level));
        }
      }
    }
  }
  std::vector<std::pair<double, double>> front;
  for (const auto& [key, level] : best[all]) {
    if (key.second > stations || (!front.empty() && level <= front.back().second + 1e-12)) continue;
    if (!front.empty() && front.back().first == key.first) front.pop_back();
    front.emplace_back(key.first, level);
  }
  return front;
}

TEST_CASE("The proved front is the one that plain dynamic programming finds") {
  const int seed = GENERATE(range(0, 30));
  Random random(seed);
  const bool simple = seed % 2 == 0;  // One equipment and no load: SALBP-1, with its own bounds and dominance.
  const int tasks = simple ? 9 : 7;
  const int stations = simple ? 9 : random.between(3, 5);
  const std::vector<int> prices = simple ? std::vector{1} : std::vector{3, 5, 8};
  Files files{{"settings", fmt::format("problem,caldp\ntakt_time,60\nstations,{}\n", stations)},
              {"tasks", "task\n"},
              {"links", "from,to\n"},
              {"equipment", "equipment,cost\n"},
              {"options", "task,equipment,time,load\n"}};
  std::vector<std::vector<Load>> loads(prices.size());
  std::vector<unsigned> before(tasks);
  for (int kind = 0; kind < count_of(prices); ++kind) files["equipment"] += fmt::format("{},{}\n", kind, prices[kind]);
  for (int task = 0; task < tasks; ++task) {
    files["tasks"] += fmt::format("{}\n", task);
    for (int other = 0; other < task; ++other) {
      if (!random.chance(0.25)) continue;
      before[task] |= 1U << other;
      files["links"] += fmt::format("{},{}\n", other, task);
    }
    for (int kind = 0; kind < count_of(prices); ++kind) {
      const int time = random.between(5, 45 - 10 * kind);
      const double load = simple ? 0 : random.below(60) / 100.0;
      const bool able = kind == 0 || random.chance(0.85);
      loads[kind].push_back({able ? time : 61, time * load});
      if (able) files["options"] += fmt::format("{},{},{},{}\n", task, kind, time, load);
    }
  }
  INFO(describe(files));
  const auto front = plain_front(loads, prices, before, 60, stations);
  const Result result = solved(files, 1'000'000);
  CHECK(result.proved);
  REQUIRE(result.plans.size() == front.size());
  for (std::size_t i = 0; i < front.size(); ++i) {
    CHECK(result.plans[i].values[kLineCost] == front[i].first);
    CHECK(-result.plans[i].values[kErgonomics] == Approx(front[i].second).epsilon(1e-10));
  }
  if (!simple) return;
  const Result cycle = solved(files, 1'000'000, {"instance.takt_time=", "instance.stations=3"});
  const auto shortest = static_cast<Time>(cycle.plans.at(0).values[kCycleTime]);
  CHECK(cycle.proved);
  CHECK(plain_front(loads, prices, before, shortest - 1, 3).empty());
}

const Files kCell = {{"settings", "problem,caldp\ntakt_time,100\n"},
                     {"tasks", "task,predecessors\na,\nb,a\n"},
                     {"equipment", "equipment,cost\nhand,1\ncobot,4\n"},
                     {"options", "task,equipment,time,load\na,hand,60,50%\nb,hand,30,0.2\na,cobot,40,0.1\n"}};

TEST_CASE("The ergonomics level, worked by hand, in seconds and in minutes") {
  const double expected = 1 + (std::exp(-36.0 / 60) - 1) * std::exp(-0.04 * 10);
  CHECK(-solved(kCell).plans.at(0).values[kErgonomics] == Approx(expected));
  Files minutes = kCell;
  minutes["settings"] = "problem,caldp\ntime_unit,min\ntakt_time,100 s\n";
  minutes["options"] = "task,equipment,time,load\na,hand,1,50%\nb,hand,0.5,0.2\n";
  CHECK(-solved(minutes).plans.at(0).values[kErgonomics] == Approx(expected));
}

TEST_CASE("Empty stations cost only if all are equipped") {
  CHECK(solved(kCell, 3000, {"instance.stations=3", "instance.station_cost=10"}).plans.at(0).values[kLineCost] == 11);
  CHECK(solved(kCell, 3000, {"instance.stations=3", "instance.station_cost=10", "instance.equip_all_stations=TRUE"})
            .plans.at(0)
            .values[kLineCost] == 33);
}

TEST_CASE("A buyer's picks") {
  const Job job = load(kCell, {"pick.ergonomics=0.9", "pick.budget=4"});
  const auto picks = job.problem->picks({{1, 0.7}, {2, 0.92}, {4, 0.95}, {5, 0.99}}, job.config);
  CHECK(picks.at(0).second == 1);
  CHECK(picks.at(1).second == 2);
}

TEST_CASE("What rules out a line is named before the search") {
  CHECK_THAT(join(solved(kCell, 0, {"instance.takt_time=35"}).reasons, ""),
             mentions("which is longer than the takt time of 35"));
  CHECK_THAT(join(solved(kCell, 0, {"instance.takt_time=60", "instance.stations=1"}).reasons, ""),
             mentions("1 stations are too few"));
  Files loop = kCell;
  loop["links"] = "from,to\nb,a\n";
  CHECK_THAT(join(solved(loop).reasons, ""), mentions("the precedences form a cycle"));
  CHECK_THAT(
      broken_by(kCell,
                R"({"stations": [{"equipment": "cobot", "tasks": ["b"]}, {"equipment": "hand", "tasks": ["a"]}]})"),
      mentions("its equipment 'cobot' cannot do task 'b'") &&
          mentions("task 'b' is on station 1, before its predecessor 'a'"));
}

TEST_CASE("Scholl's files give SALBP-1 and SALBP-2") {
  Job tagged = load_text(fixture("five.alb"));
  CHECK(solve(tagged, iterations(1000)).plans.at(0).values[kStations] == 3);
  Job graph = load_text(fixture("five.in2") + "\x1A", {"instance.stations=2"});
  CHECK(solve(graph, iterations(1000)).plans.at(0).values[kCycleTime] == 11);
}

}  // namespace
}  // namespace takt::test
