#include "framework/line/line_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/maybe.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

/// Over every station for each task and every equipment for each station, by the plain checker.
double best_scarce_line(const Job& job, int tasks, int stations, bool equip_all) {
  double best = kInfinity;
  const auto power = [](int base, int exponent) { return static_cast<int>(std::lround(std::pow(base, exponent))); };
  for (int places = 0; places < power(stations, tasks); ++places) {
    for (int kinds = 0; kinds < power(3, stations); ++kinds) {
      json::array line;
      for (int station = 0; station < stations; ++station) {
        json::array own;
        for (int task = 0; task < tasks; ++task) {
          if (places / power(stations, task) % stations == station) own.emplace_back(std::to_string(task));
        }
        if (equip_all || !own.empty())
          line.push_back({{"equipment", std::to_string(kinds / power(3, station) % 3)}, {"tasks", own}});
      }
      const Verdict verdict = job.problem->check({{"stations", line}});
      if (verdict.broken_count == 0) best = std::min(best, verdict.values[job.problem->goal().order[0]]);
    }
  }
  return best;
}

TEST_CASE("With scarce equipment the line is what brute force finds, and no claim is false") {
  const int seed = GENERATE(range(0, 24));
  Random random(seed);
  const Maybe maybe(random);
  const bool equip_all = seed % 3 == 2;
  Files files{{"settings", fmt::format("problem,caldp\nstations,3\nequip_all_stations,{}\n{}", equip_all,
                                       seed % 3 == 0 ? "objective,cycle_time\n" : "objective,cost\ntakt_time,12\n")},
              {"tasks", "task,predecessors\n"},
              {"equipment", "equipment,cost,available\n"},
              {"options", "task,equipment,time\n"}};
  for (int kind = 0; kind < 3; ++kind)
    files["equipment"] +=
        fmt::format("{},{},{}\n", kind, maybe(1, 1, 6), maybe(0.85, seed % 4 == 0 ? 0 : 1, kind == 0 ? 2 : 1));
  for (int task = 0; task < 4; ++task) {
    files["tasks"] += fmt::format("{},{}\n", task, task > 1 ? maybe(0.7, 1, task - 1) : "");
    for (int kind = 0; kind < 3; ++kind) {
      if (kind == task % 3 || random.chance(0.7))
        files["options"] += fmt::format("{},{},{}\n", task, kind, maybe(1, 2, 9));
    }
  }
  INFO(describe(files));
  const double best = best_scarce_line(load(files), 4, 3, equip_all);
  const Result result = solved(files, 20'000);
  if (best == kInfinity) {
    CHECK(result.status() == "infeasible");
    return;
  }
  const int objective = seed % 3 == 0 ? kCycleTime : kLineCost;
  CHECK(result.plans.at(0).values[objective] == best);
  CHECK(result.bounds[objective] <= best);
  CHECK((equip_all || result.status() == "optimal"));
}

TEST_CASE("The checker and the paper's method mind what is available") {
  Files files = kFourOnALine;
  files["equipment"] = "equipment,cost,available\nhand,1,1\ncobot,3,\n";
  CHECK_THAT(broken_by(files, line_plan({"ac", "bd"})),
             mentions("the equipment 'hand' is on 2 stations, and only 1 is available"));
  CHECK(solved(files).plans.at(0).values[kLineCost] == 3);
  CHECK(solved(files, 300, {}, "moils").plans.at(0).values[kLineCost] >= 3);
  files["equipment"] = "equipment,cost,available\nhand,1,1\ncobot,3,0\n";
  CHECK_THAT(join(solved(files).reasons, ""), mentions("there is equipment for 1 station, which is too few"));
}

}  // namespace
}  // namespace takt::test
