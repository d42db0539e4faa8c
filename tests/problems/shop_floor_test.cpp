#include "tests/support/shop_floor.hpp"

#include "problems/assignment/objectives.hpp"
#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

using assignment::kCrewCost;
using assignment::kCrewTardiness;
using assignment::kOperators;
using assignment::kSpread;

TEST_CASE("With the shop floor's rules mixed, assignment finds what brute force does, and mostly proves it") {
  int unproved = 0;
  for (int seed = 0; seed < brute_force_seeds(32); ++seed) {
    const Files files = random_shop_floor(seed, 3, 3, 6);
    INFO(describe(files));
    Job job = load(files, {"search.episode_moves=30"});
    const double best = best_floor_plan(job, 3, 6);
    const Result result = solve(job, iterations(2000));
    REQUIRE(result.plans.empty() == (best == kInfinity));
    unproved += result.proved ? 0 : 1;
    if (result.plans.empty()) continue;
    const int objective = job.problem->goal().order[0];
    CHECK(result.plans[0].values[objective] == Approx(best));
    CHECK(result.bounds[objective] <= best + 1e-9);
  }
  // A start between two ticks can be better, and mdi has only a bound where there are modes.
  CHECK(unproved <= 3);
}

TEST_CASE("With the shop floor's rules mixed, every operator keeps the fast evaluation true") {
  int valid = 0;
  for (int seed = 0; seed < 16; ++seed) {
    const Files files = random_shop_floor(seed, 12, 6, 60);
    INFO(describe(files));
    Job job = load(files);
    const Aim aim{job.problem->goal().order[0]};
    random_walk(job, aim, 120, seed, [&](State& state) {
      REQUIRE(disagreement(job, aim, state).empty());
      valid += state.values() ? 1 : 0;
    });
  }
  CHECK(valid > 500);
}

const Files kFloor = {{"settings", "problem,assignment\n"},
                      {"operators", "operator,skill\nann,fit|test\nbo,fit\n"},
                      {"tasks", "task,duration,skill,group\nx,4,fit,wing\ny,4,fit,tail\n"}};

Files floor_with(const Files& changes) {
  Files files = changes;
  files.insert(kFloor.begin(), kFloor.end());
  return files;
}

double value_of(const Files& changes, int objective, const std::vector<std::string>& sets = {}) {
  return solved(floor_with(changes), 1000, sets).plans.at(0).values[objective];
}

std::string why_not(const Files& changes) {
  const Result result = solved(floor_with(changes), 10);
  return result.status() == "infeasible" ? join(result.reasons, "\n") : "";
}

TEST_CASE("Each member of a mixed crew fills one seat") {
  const Files mixed = {{"tasks", "task,duration\nx,4\n"}, {"needs", "task,skill\nx,fit\nx,test\n"}};
  CHECK(value_of(mixed, kOperators) == 2);
  Files files = mixed;
  files["operators"] = "operator,skill\nann,fit|test\nbo,paint\n";
  CHECK_THAT(why_not(files), mentions("it takes 2 for 1 'fit' and 1 'test', and 1 can be found"));
  CHECK_THAT(broken_by(floor_with(files), R"({"tasks": [{"task": "x", "start": 0, "operators": ["ann", "bo"]}]})"),
             mentions("task 'x' needs 1 'fit' and 1 'test', and its crew of ann, bo cannot fill those seats"));
}

TEST_CASE("A mode trades operators against time") {
  const Files modes = {{"tasks", "task,skill\nx,fit\n"}, {"modes", "task,duration,operators\nx,6,1\nx,1,3\nx,4,2\n"}};
  const Result front = solved(floor_with(modes), 2000, {"instance.pareto=operators|makespan"});
  REQUIRE(front.plans.size() == 2);
  CHECK(front.plans[0].values[kCrewMakespan] == 6);
  CHECK(number_at(array_at(front.plans[1].plan, "tasks")[0], "mode") == 3);
  const auto broken = [&](int mode) {
    return broken_by(
        floor_with(modes),
        fmt::format(R"({{"tasks": [{{"task": "x", "mode": {}, "start": 0, "operators": ["bo"]}}]}})", mode));
  };
  CHECK(
      solved(floor_with(modes), 500, {"instance.objective=makespan"}, "two-phase").plans.at(0).values[kCrewMakespan] ==
      4);
  CHECK(broken(1).empty());
  CHECK_THAT(broken(3), mentions("task 'x' has 1 operators, but takes 2 in its mode"));
  CHECK_THAT(broken(4), mentions("task 'x' has the mode 4, and there are 3"));
}

TEST_CASE("A task that may not pause waits for a shift that holds it") {
  Files files = {{"operators", "operator,skill,calendar\nann,fit,c\n"},
                 {"calendars", "calendar,start,end,every\nc,0,3,10\nc,4,9,10\n"},
                 {"tasks", "task,duration,skill,pause\nx,4,fit,\n"}};
  CHECK(value_of(files, kCrewMakespan) == 5);
  CHECK(value_of(files, kCrewMakespan, {"instance.pause=false"}) == 8);
  files["tasks"] = "task,duration,skill,pause\nx,4,fit,no\n";
  CHECK_THAT(broken_by(floor_with(files), R"({"tasks": [{"task": "x", "start": 0, "operators": ["ann"]}]})"),
             mentions("task 'x' may not pause, but runs over a break of its crew between 0 and 5"));
  files["tasks"] = "task,duration,skill,pause\nx,6,fit,no\n";
  CHECK_THAT(why_not(files),
             mentions("it may not pause and takes 1 with the skill 'fit', and 0 of them work for 6 without a break"));
}

TEST_CASE("Tasks with one label have one crew") {
  Files files = {{"tasks", "task,duration,skill,same_crew\nx,4,fit,k\ny,4,fit,k\n"}};
  CHECK(value_of(files, kCrewMakespan) == 8);
  CHECK_THAT(
      broken_by(
          floor_with(files),
          R"({"tasks": [{"task": "x", "start": 0, "operators": ["ann"]}, {"task": "y", "start": 0, "operators": ["bo"]}]})"),
      mentions("tasks 'x' and 'y' have the same_crew 'k', but different operators"));
  files["tasks"] = "task,duration,skill,same_crew,operators\nx,4,fit,k,1\ny,4,fit,k,2\n";
  CHECK_THAT(why_not(files), mentions("the tasks with the same_crew 'k' have no crew size in common: x, y"));
  files["tasks"] = "task,duration,skill,same_crew,crew\nx,4,fit,k,bo\ny,4,test,k,\n";
  CHECK_THAT(
      why_not(files),
      mentions(
          "it is pinned to 'bo', who is not one with the skill 'fit' who can do all tasks with the same_crew 'k'"));
}

TEST_CASE("One crew for different needs is found where the first choice leads nowhere") {
  // Whoever begins with ac needs bd, who is not there.
  Files files = {{"operators", "operator,skill\nac,a|c\nad,a|d\nbc,b|c\n"},
                 {"tasks", "task,duration,same_crew\nx,1,k\ny,1,k\n"},
                 {"needs", "task,skill\nx,a\nx,b\ny,c\ny,d\n"}};
  const Result result = solved(floor_with(files), 200);
  CHECK(names_at(array_at(result.plans.at(0).plan, "tasks")[1], "operators") == std::vector<std::string>{"ad", "bc"});
  files["operators"] = "operator,skill\nac,a|c\nad,a|d\nbe,b|e\n";
  CHECK_THAT(why_not(files), mentions("no one crew meets the needs of all tasks with the same_crew 'k'"));
}

TEST_CASE("A set-up lies between two groups, in one direction") {
  Files files = {{"operators", "operator,skill\nann,fit\n"}, {"setups", "from,to,time\nwing,tail,5\ntail,wing,2\n"}};
  CHECK(value_of(files, kCrewMakespan) == 10);
  CHECK_THAT(
      broken_by(
          floor_with(files),
          R"({"tasks": [{"task": "x", "start": 0, "operators": ["ann"]}, {"task": "y", "start": 6, "operators": ["ann"]}]})"),
      mentions("operator 'ann' has 2 between task 'x' and task 'y', and the set-up takes 5"));
  files["setups"] = "from,to,time\nwing,tale,5\n";
  CHECK_THAT(notes_of(floor_with(files)), mentions("no task has the group 'tale'"));
  files["setups"] = "from,to,time\nwing,tail,5\nwing,tail,6\n";
  CHECK_THAT(refusal(floor_with(files)), mentions("an earlier row has these two groups"));
}

TEST_CASE("A limit counts only the work in its stretch of time") {
  Files files = {{"operators", "operator,skill\nann,fit\n"},
                 {"tasks", "task,duration,skill,ergo:lift\nx,4,fit,1\n"},
                 {"limits", "method,limit,start,end\nlift,1,2,10\n"}};
  CHECK(value_of(files, kCrewMakespan) == 13);
  CHECK_THAT(broken_by(floor_with(files), R"({"tasks": [{"task": "x", "start": 0, "operators": ["ann"]}]})"),
             mentions("exposure of 2 in the window from 2 to 10, 1 over the limit of 1"));
  files["limits"] = "method,limit,start,end\nlift,1,3,10\n";
  CHECK(value_of(files, kCrewMakespan) == 4);
  files["limits"] = "method,limit,start,end\nlift,1,3,3\n";
  CHECK_THAT(refusal(floor_with(files)), mentions("must be after the start"));
}

TEST_CASE("Cost, spread and tardiness are as defined") {
  const Files files = {{"operators", "operator,skill,cost,rate\nann,fit,10,1\nbo,fit,0,3\n"},
                       {"tasks", "task,duration,skill,target,weight\nx,4,fit,4,1\ny,3,fit,3,5\n"}};
  CHECK(value_of(files, kCrewCost, {"instance.objective=cost"}) == 17);
  CHECK(value_of(files, kCrewCost, {"instance.objective=cost", "instance.horizon=4"}) == 23);
  CHECK(value_of(files, kSpread, {"instance.objective=makespan|spread"}) == 1);
  CHECK(value_of(files, kCrewTardiness, {"instance.objective=operators|tardiness"}) == 3);
  CHECK(std::isnan(value_of({}, kCrewCost)));
  CHECK_THAT(notes_of(floor_with(files)), mentions("the column target is reported on, but not pursued"));
  CHECK_THAT(notes_of(kFloor, {"instance.objective=cost"}), mentions("no operator has a cost or a rate"));
}

TEST_CASE("Windows of time prove the fewest operators") {
  const Files files = {{"operators", "operator,skill\na,s\nb,s\nc,s\nd,s\n"},
                       {"tasks", "task,duration,skill,release,due\nw,3,s,0,4\nx,3,s,0,4\ny,3,s,0,4\nz,3,s,5,\n"}};
  const Result result = solved(floor_with(files), 1000, {"instance.objective=operators"});
  CHECK(result.plans.at(0).values[kOperators] == 3);
  CHECK(result.status() == "optimal");
}

TEST_CASE("Bad needs and modes are refused, and cells that they replace are told of") {
  const auto refused = [](const Files& changes) { return refusal(floor_with(changes)); };
  CHECK_THAT(refused({{"needs", "task,skill\nx,fit\n"}, {"modes", "task,duration\nx,1\n"}}),
             mentions("give it needs or modes, not both"));
  CHECK_THAT(refused({{"needs", "task,skill\nz,fit\n"}}), mentions("'z'"));
  CHECK_THAT(refused({{"tasks", "task,duration\nx,1\ny,1\n"}, {"needs", "task,skill\nx,fit\n"}}),
             mentions("neither a skill nor a row in needs"));
  CHECK_THAT(refused({{"tasks", "task,skill\nx,fit\ny,fit\n"}, {"modes", "task,duration\nx,1\n"}}),
             mentions("neither a duration nor a row in modes"));
  CHECK_THAT(notes_of(floor_with({{"modes", "task,duration\nx,1\n"}})),
             mentions("is not read, as the task has rows in modes"));
}

TEST_CASE("Columns that only have the name of a new rule stay what they were") {
  const std::string name = GENERATE("target", "weight", "pause", "same_crew");
  const Files tool = {{"resources", "resource,capacity\n" + name + ",1\n"},
                      {"tasks", "task,duration,skill," + name + "\nx,4,fit,1\ny,3,fit,1\n"}};
  const Result result = solved(floor_with(tool));
  CHECK(result.plans.at(0).values[kCrewMakespan] == 7);
  CHECK(std::isnan(result.plans.at(0).values[kCrewTardiness]));
  CHECK_THAT(notes_of(floor_with({{"tasks", "task,duration,skill,target,weight,pause\nx,4,fit,left wing,12 kg,15\n"}})),
             mentions("ignored"));
  CHECK(value_of({{"operators", "operator,skill,cost\nann,fit,EUR 25\n"},
                  {"needs", "topic,who\ngloves,all\n"},
                  {"setups", "machine\npress\n"}},
                 kCrewMakespan) == 8);
  CHECK(value_of({{"operators", "operator,fit,rate\nann,1,\nbo,,1\n"},
                  {"tasks", "task,duration,skill\nx,4,fit\ny,4,rate\n"}},
                 kCrewMakespan) == 4);
}

TEST_CASE("Replanning keeps a task's mode") {
  const Files files = floor_with(
      {{"tasks", "task,duration,skill\nx,,fit\ny,2,fit\n"}, {"modes", "task,duration,operators\nx,6,1\nx,4,2\n"}});
  const Plan old = parse_json(R"({"tasks": [{"task": "x", "mode": 2, "start": 3, "operators": ["ann", "bo"]},
                                           {"task": "y", "start": 0, "operators": ["gone"]}]})",
                              "")
                       .as_object();
  Job job = load(files);
  const Result result = solve(job, iterations(500), {old, {}});
  CHECK(result.plans.at(0).values[kMoved] == 1);
  CHECK(number_at(array_at(result.plans.at(0).plan, "tasks")[0], "mode") == 2);
}

TEST_CASE("Leveling pursues tardiness within its capacities and cycle time") {
  Files files = {{"settings", "problem,leveling\nobjective,tardiness\n"},
                 {"resources", "resource,capacity\nr,1\n"},
                 {"tasks", "task,duration,r,target,weight,due\na,4,1,4,1,\nb,3,1,2.5,2,\nc,2,1,,,5\n"}};
  const Result alone = solved(files);
  // b, c, a: b is half a unit late, and a five.
  CHECK(alone.plans.at(0).values[2] == 6);
  CHECK(alone.bounds[2] == 6);
  CHECK(solved(files, 10, {"operator.exact_search.weight=0"}).bounds[2] == 1);
  files["resources"] = "resource\nr\n";
  const Result front =
      solved(files, 6000, {"instance.objective=", "instance.pareto=cost|tardiness", "instance.cycle_time=9"});
  REQUIRE(front.plans.size() == 2);
  CHECK(front.plans[0].values[2] == 6);
  CHECK(front.plans[1].values[2] == 1);
  CHECK(solved(files, 3000, {"instance.objective=cost|tardiness", "instance.cycle_time=9"}).plans.at(0).values[2] == 6);
}

}  // namespace
}  // namespace takt::test
