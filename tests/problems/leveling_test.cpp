#include "problems/leveling/checker.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/station.hpp"

namespace takt::test {
namespace {

/// The front of every plan with whole starts that passes the checker.
std::vector<Values> every_station_plan(const Files& files) {
  Job job = load(files);
  Input input(job.input->tables(), "");
  input.read_settings({});
  const leveling::Instance instance = leveling::read_instance(input);
  Archive front(job.problem->goal());
  json::array tasks;
  const std::function<void(int)> extend = [&](int task) {
    // A partial plan breaks one rule for each missing task; any more and it is hopeless.
    const Verdict verdict = job.problem->check({{"tasks", tasks}});
    if (verdict.broken_count > 4 - task) return;
    auto solution = std::make_shared<Solution>();
    solution->values = {verdict.values[0], verdict.values[1]};
    if (!front.would_take(solution->values)) return;
    if (task == 4) front.add({solution});
    for (int mode = 1; task < 4 && mode <= count_of(instance.modes[task]); ++mode) {
      for (int start = 0; start <= 6; ++start) {
        tasks.push_back({{"task", std::to_string(task)}, {"mode", mode}, {"start", start}});
        extend(task + 1);
        tasks.pop_back();
      }
    }
  };
  extend(0);
  std::vector<Values> values;
  values.reserve(front.size());
  for (int i = 0; i < front.size(); ++i) values.push_back(front[i].values);
  return values;
}

TEST_CASE("Leveling finds the front that brute force does, and proves it") {
  const Files files = random_station(GENERATE(range(0, brute_force_seeds(40))));
  INFO(describe(files));
  const std::vector<Values> front = every_station_plan(files);
  for (const std::string config : {"", "exact"}) {
    const Result result = solved(files, 10'000, {"search.episode_moves=50", "search.episode_growth=1"}, config);
    REQUIRE(result.plans.size() == front.size());
    CHECK(result.proved);
    for (std::size_t i = 0; i < front.size(); ++i) {
      CHECK(result.plans[i].values[0] == front[i][0]);
      CHECK(result.plans[i].values[1] == front[i][1]);
      CHECK(result.bounds[0] <= front[i][0]);
      CHECK(result.bounds[1] <= front[i][1]);
    }
  }
}

TEST_CASE("Under every kind of budget, one unit of a dear resource is traded for many of a cheap one") {
  // The second half holds a crane, and the first 20 clamps. Task c adds to one of them: 60 + 20, or 30 + 40.
  const Files files = {{"settings", "problem,leveling\ncycle_time,4\n"},
                       {"resources", "resource,cost\ncrane,30\nclamp,1\n"},
                       {"tasks", "task,duration,crane,clamp,predecessors\na,2,0,20,\nb,2,1,0,a\nc,2,1,20,\n"}};
  const std::string budget = GENERATE("hard", "priced", "alternate");
  CHECK(solved(files, 3000, {"schedule.budget=" + budget}).plans.at(0).values[kCost] == 70);
}

const Files kTwoProfiles = {{"settings", "problem,leveling\ncycle_time,10\n"},
                            {"resources", "resource\nfitter\nsparky\n"},
                            {"tasks", "task,duration,profile,operators\na,6,fitter,1\nb,5,fitter,1\nc,1,sparky,1\n"}};

TEST_CASE("The bound rounds each profile up, and reaching it ends the search") {
  const Result result = solved(kTwoProfiles, 1'000'000);
  CHECK(result.status() == "optimal");
  CHECK(result.bounds[0] == 3);
  CHECK(result.iterations < 1000);
}

TEST_CASE("The bound sees time windows and crews that cannot pair") {
  Files files = kTwoProfiles;
  files["tasks"] = "task,duration,profile,operators,due\na,2,fitter,1,3\nb,2,fitter,1,3\n";
  CHECK(solved(files).bounds[0] == 2);
  files["tasks"] = "task,duration,profile,operators\na,4,fitter,2\nb,4,fitter,2\nc,4,fitter,2\n";
  CHECK(solved(files).bounds[0] == 4);
}

TEST_CASE("With a given crew, the first plan takes lean modes where they end sooner") {
  // Two operators do 42 tasks in 21 * 4 alone, or in 42 * 3 together.
  Files files = {{"settings", "problem,leveling\n"},
                 {"resources", "resource,capacity\nfitter,2\n"},
                 {"tasks", "task\n"},
                 {"modes", "task,duration,profile,operators\n"}};
  for (int task = 0; task < 42; ++task) {
    files["tasks"] += fmt::format("{}\n", task);
    files["modes"] += fmt::format("{0},3,fitter,2\n{0},4,fitter,1\n", task);
  }
  CHECK(load(files).problem->kind() == "staffed-station");
  CHECK(solved(files, 1).plans.at(0).values[kMakespan] == 84);
}

TEST_CASE("Times are exact, in any unit") {
  const Files files = {{"settings", "problem,leveling\ncycle_time,0.3\n"},
                       {"resources", "resource\nr\n"},
                       {"tasks", "task,duration,r\na,0.1,1\nb,0.2,1\n"}};
  CHECK(solved(files).plans.at(0).values[0] == 1);
  const Files fine = {{"settings", "problem,leveling\ncycle_time,9000000003\n"},
                      {"resources", "resource\nr\n"},
                      {"tasks", "task,duration,r\na,3000000001,1\nb,3000000000,1\nc,3000000002,1\n"}};
  CHECK(solved(fine).plans.at(0).values[0] == 1);
}

TEST_CASE("Without a plan, leveling says why in the user's names") {
  const auto why = [](const std::string& tasks, const std::string& links = "") {
    const Result result =
        solved({{"settings", "problem,leveling\ncycle_time,10\n"}, {"tasks", tasks}, {"links", links}}, 300);
    return result.status() + ": " + join(result.reasons, "\n");
  };
  CHECK_THAT(why("task,duration,predecessors\na,6,\nb,7,a\n"),
             mentions("infeasible: the chain a -> b ends at 13 at the earliest, after the cycle_time of 10"));
  CHECK_THAT(why("task,duration\na,2\nb,2\n", "from,to,type,max_lag\na,b,FS,\na,b,SS,1\n"),
             mentions("infeasible: the links form a loop"));
  CHECK_THAT(why("task,duration,area\na,6,bay\nb,7,bay\n"), mentions("infeasible: area 'bay' has more work than time"));
  CHECK_THAT(why("task,duration,area\na,3,bay\nb,3,bay\n", "from,to,type,max_lag\na,b,SS,2\n"),
             mentions("infeasible: the links make tasks 'a' and 'b' overlap, but area 'bay'"));
  CHECK_THAT(why("task,duration\na,11\n"), mentions("task 'a' cannot be done: it lasts 11"));
}

TEST_CASE("The leveling checker names each broken rule") {
  Files files = kTwoProfiles;
  files["resources"] = "resource,capacity\nfitter,1\nsparky,\n";
  files["links"] = "from,to,max_lag\na,c,1\n";
  const std::string broken = broken_by(
      files,
      R"({"tasks": [{"task": "a", "start": 0, "operators": ["x"]}, {"task": "b", "start": 4, "end": 11, "operators": ["x"]}, {"task": "c", "start": 9}]})");
  CHECK_THAT(broken, mentions("task 'b' lasts 7, but its mode 1 takes 5"));
  CHECK_THAT(broken, mentions("task 'b' ends at 11, 1 after its cycle"));
  CHECK_THAT(broken, mentions("link from 'a' to 'c' has a lag of 3, 2 over its maximum of 1"));
  CHECK_THAT(broken, mentions("resource 'fitter' holds 2 from 4 to 6, 1 over its capacity"));
  CHECK_THAT(broken, mentions("operator 'x' does 'a' and 'b' at once"));
}

TEST_CASE("Project files are told by their content") {
  const auto best = [](const std::string& file, const std::vector<std::string>& sets = {}) {
    Job job = load_text(fixture(file), sets);
    return solve(job, iterations(500)).plans.at(0).values[job.problem->goal().order[0]];
  };
  CHECK(best("two-modes.mm") == 7);
  CHECK(best("wrapped.rcp") == 5);
  CHECK(best("lags.sch") == 6);
  CHECK(best("investment.sch") == 21);
  CHECK(best("wrapped.rcp", {"instance.objective=cost", "instance.deadline_factor=1.2", "instance.unit_costs=5",
                             "instance.capacities=ignore"}) == 20);
  CHECK_THROWS_WITH(load_text("3 1\n2\n0 0 1 2\n4 x 0\n"),
                    mentions("file, line 4, column 2: the demand for R1 is 'x'"));
  CHECK_THROWS_WITH(load_text("3 1\n2\n0 0 1 2\n"), mentions("the file ends before"));
}

TEST_CASE("A range of crews with their factors stands for a mode each") {
  Files files = {{"settings", "problem,leveling\ncycle_time,9\ncrew_factors,1|0.6|0.45\n"},
                 {"tasks",
                  "task,duration,profile,operators,min_operators,max_operators,crew_factors,predecessors\n"
                  "a,10,fitter,,2,3,,\nb,8,fitter,,,,1|0.5,a\nc,0.5,fitter,1,,,,b\n"}};
  // Only three fitters on a (4.5) and two on b (4) leave time for c.
  const Result result = solved(files);
  CHECK(result.plans.at(0).values[kCost] == 3);
  const json::array& tasks = array_at(result.plans[0].plan, "tasks");
  CHECK(std::pair(number_at(tasks[0], "mode"), number_at(tasks[0], "end")) == std::pair(2.0, 4.5));
  CHECK(std::pair(number_at(tasks[1], "mode"), number_at(tasks[1], "end")) == std::pair(2.0, 8.5));
  CHECK(solved(files, 3000, {"instance.cycle_time=10.5"}).plans.at(0).values[kCost] == 2);
  CHECK_THAT(refusal(files, {"instance.crew_factors=1|0.6"}), mentions("row 2") && mentions("from 1 to 3 operators"));
  CHECK_THAT(refusal(files, {"instance.crew_factors=1|0|1"}), mentions("factors above 0"));
  files["tasks"] += "d,1,fitter,2,1,2,,\n";
  CHECK_THAT(refusal(files), mentions("either one crew or a range"));
  // Without factors, these columns are the planner's own, as they always were.
  CHECK_THAT(notes_of({{"settings", "problem,leveling\n"}, {"tasks", "task,duration,max_operators\na,1,3\n"}}),
             mentions("'max_operators' is ignored"));
}

}  // namespace
}  // namespace takt::test
