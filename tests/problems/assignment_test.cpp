#include "framework/crew/crew_model.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/assignment/objectives.hpp"
#include "runners/results/plan_sheets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/maybe.hpp"

namespace takt::test {
namespace {

TEST_CASE("mdi and sum_max match Table 2 of Lovato et al. 2022") {
  const auto [first_sum, first_mdi] = assignment::equity_of(
      {{36.9052, 36.9039, 36.905, 36.9006, 36.8968, 36.9035}, {3.3856, 3.384, 3.3818, 3.381}}, 183.957);
  const auto [second_sum, second_mdi] = assignment::equity_of(
      {{36.9018, 36.9023, 36.9019, 36.9024, 36.9021, 36.9028}, {3.3831, 3.3825, 3.388, 3.3828}}, 183.957);
  CHECK(first_mdi == Approx(4.3247e-5).epsilon(1e-4));
  CHECK(second_mdi == Approx(1.4194e-5).epsilon(1e-4));
  CHECK(first_sum == Approx(40.2908));
  CHECK(second_sum == Approx(40.2908));
}

Files tiny_shop(int seed) {
  Random random(seed);
  const Maybe maybe(random);
  const std::vector<std::string> goals = {"makespan", "days", "switches", "sum_max", "mdi"};
  Files files{{"settings", "problem,assignment\nhorizon,8\nday_length,3\nobjective," + goals[seed % 5] + "\n"},
              {"operators", fmt::format("operator,skill,calendar\np,a,{}\nq,{},\n", random.chance(0.5) ? "c" : "",
                                        random.chance(0.5) ? "a" : "b|a")},
              {"calendars", "calendar,start,end,every\nc,0,3,4\n"},
              {"limits", random.chance(0.5) ? "method,limit,window\nm,4,3\n" : "method,limit\nm,8\n"},
              {"resources", "resource,capacity\ntool,1\n"},
              {"tasks", "task,duration,skill,operators,group,rula,ergo:m,tool,release,start,crew\n"},
              {"links", "from,to,type,min_lag,max_lag\n"}};
  for (int task = 0; task < 3; ++task) {
    files["tasks"] +=
        join({std::to_string(task), maybe(1, 1, 2), "a", maybe(0.25, 2, 2), maybe(1, 1, 2), maybe(1, 1, 3),
              maybe(0.8, 1, 2), maybe(0.4, 1, 1), maybe(0.2, 1, 3), maybe(0.15, 0, 5), random.chance(0.1) ? "q" : ""},
             ",") +
        "\n";
    files["links"] += maybe.link_to(task);
  }
  return files;
}

double best_shop_plan(const Job& job) {
  double best = kInfinity;
  json::array tasks;
  const std::function<void(int)> extend = [&](int task) {
    const Verdict verdict = job.problem->check({{"tasks", tasks}});
    if (verdict.broken_count > 3 - task) return;
    if (task == 3) best = std::min(best, verdict.values[job.problem->goal().order[0]]);
    for (int choice = 0; task < 3 && choice < 3 * 8; ++choice) {
      const std::vector<std::vector<std::string>> crews = {{"p"}, {"q"}, {"p", "q"}};
      tasks.push_back(
          {{"task", std::to_string(task)}, {"start", choice / 3}, {"operators", to_array(crews[choice % 3])}});
      extend(task + 1);
      tasks.pop_back();
    }
  };
  extend(0);
  return best;
}

TEST_CASE("Assignment finds what brute force does, and its bounds hold") {
  const Files files = tiny_shop(GENERATE(range(0, brute_force_seeds(40))));
  INFO(describe(files));
  Job job = load(files);
  const double best = best_shop_plan(job);
  const Result result = solve(job, iterations(2000));
  REQUIRE(result.plans.empty() == (best == kInfinity));
  if (result.plans.empty()) return;
  const int objective = job.problem->goal().order[0];
  CHECK(result.plans[0].values[objective] == Approx(best));
  CHECK(result.bounds[objective] <= best + 1e-12);
}

const Files kShop = {{"settings", "problem,assignment\n"},
                     {"operators", "operator,skill\nann,a\nbo,a\n"},
                     {"tasks", "task,duration,skill,group,ergo:lift\nx,4,a,g,3\ny,4,a,g,3\n"}};

TEST_CASE("An operator rests to stay within a sliding limit") {
  Files files = kShop;
  files["operators"] = "operator,skill\nann,a\n";
  files["limits"] = "method,limit,window\nlift,18,10\n";
  CHECK(solved(files).plans.at(0).values[kCrewMakespan] == 12);
  CHECK_THAT(
      broken_by(
          files,
          R"({"tasks": [{"task": "x", "start": 0, "operators": ["ann"]}, {"task": "y", "start": 5, "operators": ["ann"]}]})"),
      mentions("operator 'ann' has a 'lift' exposure of 24 in the window from 0 to 10, 6 over the limit of 18"));
}

TEST_CASE("A task may start in the last tick of a shift") {
  Files files = kShop;
  files["operators"] = "operator,skill,calendar\nann,a,c\n";
  files["calendars"] = "calendar,start,end\nc,0,0.000001\nc,5,20\n";
  CHECK(solved(files).plans.at(0).values[kCrewMakespan] == Approx(12.999999));
}

TEST_CASE("With pinned starts the flow gives the fewest switches at once") {
  Files files = kShop;
  files["tasks"] =
      "task,duration,skill,group,start,operators\n1,2,a,g,0,1\n2,2,a,h,0,1\n3,2,a,k,2,1\n4,2,a,g,4,1\n5,2,a,k,6,2\n";
  const Result result = solved(files, 0, {"instance.objective=switches"});
  CHECK(result.status() == "optimal");
  CHECK(result.plans.at(0).values[kSwitches] == 2);
}

TEST_CASE("A task that no crew can do is named before the search") {
  const auto why = [](const std::string& table, const std::string& text) {
    Files files = kShop;
    files["calendars"] = "calendar,start,end,every\nday,0,5,10\nnight,5,10,10\n";
    files["tasks"] = "task,duration,skill,operators,ergo:lift\nx,4,a,2,3\n";
    files[table] = text;
    return join(solved(files).reasons, "\n");
  };
  CHECK_THAT(why("operators", "operator,skill\nann,a\nbo,b\n"),
             mentions("task 'x' cannot be done: it takes 2 with the skill 'a', and 1 have it"));
  CHECK_THAT(why("limits", "method,limit,operator\nlift,11,bo\n"),
             mentions("task 'x' cannot be done: its own 'lift' exposure of 12"));
  CHECK_THAT(why("operators", "operator,skill,calendar\nann,a,day\nbo,a,night\n"),
             mentions("task 'x' cannot be done: no crew of 2"));
}

TEST_CASE("Replanning moves only what it must, and says what") {
  Files files = kShop;
  files["tasks"] = "task,duration,skill\nx,4,a\ny,4,a\nz,2,a\n";
  const Plan old =
      parse_json(
          R"({"tasks": [{"task": "x", "start": 1, "operators": ["ann"]}, {"task": "y", "start": 9, "operators": ["bo"]},
                                            {"task": "z", "start": 2, "operators": ["gone"]}]})",
          "")
          .as_object();
  Job job = load(files);
  const Result result = solve(job, iterations(500), {old, {}});
  const Table changes = plan_changes(*job.problem, old, result.plans.at(0).plan);
  REQUIRE(changes.records.size() == 1);
  CHECK(changes.records[0].text(0) == "z");
  CHECK_THAT(std::string(changes.records[0].text(1)), mentions("operators gone -> "));

  Job free = load(files, {"assignment.replan=free"});
  CHECK(solve(free, iterations(500), {old, {}}).plans.at(0).values[kCrewMakespan] == 6);
}

TEST_CASE("Switches trade against sum_max on a front") {
  Files files = kShop;
  files["tasks"] = "task,duration,skill,group,rula\nw,3,a,g,100\nx,3,a,g,100\ny,1,a,h,100\nz,1,a,h,100\n";
  const Result result = solved(files, 5000, {"instance.pareto=switches|sum_max"});
  REQUIRE(result.plans.size() == 3);
  for (int i = 0; i < 3; ++i) {
    CHECK(result.plans[i].values[kSwitches] == i);
    CHECK(result.plans[i].values[kSumMax] == Approx(6 - i));
  }
}

}  // namespace
}  // namespace takt::test
