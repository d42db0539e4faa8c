// The recombinations of every representation, and whole searches with a population.

#include <set>

#include "framework/core/lists.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

struct Breeding {
  std::string problem;
  std::vector<std::string> sets;
  int objective;
  std::string crossover;
};

std::vector<Breeding> breedings() {
  std::vector<Breeding> all = {{"assignment", {"instance.objective=makespan"}, kCrewMakespan, "crew_crossover"},
                               {"assignment", {"instance.objective=switches"}, kSwitches, "crew_crossover"},
                               {"caldp", {"instance.objective=cost"}, kLineCost, "station_crossover"}};
  for (const char* crossover : {"window_crossover", "peak_crossover"}) {
    all.push_back({"leveling", {"instance.objective=makespan"}, kMakespan, crossover});
    all.push_back({"leveling", {}, kCost, crossover});
    all.push_back({"leveling", {"instance.stations=3", "instance.cycle_time=1200"}, kCost, crossover});
  }
  return all;
}

SolutionPtr adopted(const Job& job, const std::string& plan) {
  return job.problem->adopt(parse_json(plan, "parent").as_object());
}

template <class Representation>
bool cross(Rig<Representation>& rig, const std::string& name, const Solution& first, const Solution& second) {
  Step step{.random = rig.random, .parents = {&first, &second}};
  return rig.find(name)->apply(step);
}

TEST_CASE("Children agree with the checker, and a member is rated and packed without loss") {
  const Breeding own = GENERATE(from_range(breedings()));
  CAPTURE(own.problem, own.sets, own.crossover);
  const Aim aim{own.objective};
  std::vector<SolutionPtr> members;
  for (int seed = 1; seed <= 3; ++seed) {
    Job job = generated(own.problem, 25, 1, own.sets);
    int moves = 0;
    random_walk(job, aim, 40, seed, [&](State& state) {
      if (++moves % 20 == 0) members.push_back(state.snapshot());
    });
  }
  Rig<State> rig(generated(own.problem, 25, 1, own.sets), aim);
  auto& breedable = dynamic_cast<Breedable&>(*rig);
  int new_ones = 0;
  for (int child = 0; child < 40; ++child) {
    const SolutionPtr first = rig.random.pick(members);
    const SolutionPtr second = rig.random.pick(members);
    if (breedable.traits_of(*first).side != breedable.traits_of(*second).side) continue;
    if (!cross(rig, own.crossover, *first, *second)) {
      rig->reject();
      continue;
    }
    rig->accept();
    REQUIRE(disagreement(rig.job(), aim, *rig).empty());
    const SolutionPtr born = members.emplace_back(rig->snapshot());
    const Traits traits = breedable.traits_of(*born);
    new_ones += distance(traits, breedable.traits_of(*first)) > 0 ? 1 : 0;

    const double energy = rig->energy();
    const SolutionPtr arrived = breedable.unpack(breedable.pack(*born));
    CHECK(distance(traits, breedable.traits_of(*arrived)) == 0);
    CHECK(breedable.energy_of(*arrived) == Approx(energy));
    breedable.energy_of(*second);
    CHECK(rig->energy() == Approx(energy));
    REQUIRE(rig->inconsistency().empty());
  }
  CHECK(new_ones >= 5);
}

TEST_CASE("A list crossover joins the good halves of two schedules") {
  // Twice the same choice, before and after the task `middle`: the long task beside the short ones saves 2.
  const Files twice = {{"settings", "problem,leveling\n"},
                       {"resources", "resource,capacity\nr,2\n"},
                       {"tasks", "task,duration,r\na,2,1\nb,2,1\nc,4,1\nmiddle,1,2\nd,2,1\ne,2,1\nf,4,1\n"},
                       {"links", "from,to\na,middle\nb,middle\nc,middle\nmiddle,d\nmiddle,e\nmiddle,f\n"}};
  const std::string name = GENERATE("window_crossover", "peak_crossover", "exact_crossover");
  std::vector<std::string> sets = {"schedule.passes=0"};
  if (name != "exact_crossover") sets.push_back("operator." + name + ".mutation=0");
  Rig<ScheduleState> rig(load(twice, sets), aim_at(kMakespan, {{kMakespan, 11}}));
  const auto schedule = [&](const std::vector<double>& starts) {
    ScheduleSolution plan = dynamic_cast<const ScheduleSolution&>(*rig->snapshot());
    for (int task = 0; task < rig->size(); ++task) plan.times[task].start = static_cast<Time>(starts[task]);
    rig->take(plan, false);
    std::shared_ptr<Solution> decoded = rig->snapshot();
    rig->reject();
    return decoded;
  };
  const SolutionPtr good_first = schedule({0, 2, 0, 4, 5, 5, 7});
  const SolutionPtr good_last = schedule({0, 0, 2, 6, 7, 9, 7});
  double shortest = kInfinity;
  for (int child = 0; child < 40; ++child) {
    if (name != "exact_crossover") {
      REQUIRE(cross(rig, name, *good_first, *good_first));
      CHECK(rig.value(kMakespan) == kInfinity);
    }
    if (cross(rig, name, *good_first, *good_last)) shortest = std::min(shortest, rig.value(kMakespan));
    rig->reject();
  }
  CHECK(shortest == 9);
}

TEST_CASE("A list crossover spends one decoding on a child that is far above the threshold, and three on another") {
  // No schedule ends by 1, so every child is late and would be justified.
  Rig<ScheduleState> rig(generated("leveling", 25, 1, {"instance.objective=makespan"}),
                         aim_at(kMakespan, {{kMakespan, 1}}));
  const SolutionPtr parent = rig->snapshot();
  const std::string name = GENERATE("window_crossover", "peak_crossover");
  for (const auto& [threshold, decodings] : {std::pair{0.0, 1}, {kInfinity, 3}}) {
    rig->take_placements();
    Step step{.random = rig.random, .threshold = threshold, .parents = {parent.get(), parent.get()}};
    CHECK(rig.find(name)->apply(step) == (decodings > 1));
    CHECK(rig->take_placements() == std::int64_t{decodings} * rig->size());
    rig->reject();
    CHECK(rig->inconsistency().empty());
  }
}

TEST_CASE("A crew crossover gives some tasks to the second parent's operators, and the others to the first's") {
  Rig<CrewState> rig(load(kTwoGroups), aim_at(kCrewMakespan));
  const SolutionPtr first = adopted(rig.job(), crews_plan("pppp"));
  const SolutionPtr second = adopted(rig.job(), crews_plan("qqqq"));
  std::set<std::string> children;
  for (int child = 0; child < 200; ++child) {
    REQUIRE(cross(rig, "crew_crossover", *first, *second));
    std::string who;
    for (int task = 0; task < 4; ++task) who += "pq"[rig->crew(task)[0]];
    children.insert(who);
    rig->reject();
  }
  CHECK(children ==
        std::set<std::string>{"qppp", "pqpp", "ppqp", "pppq", "qqpp", "pqqp", "ppqq", "qqqp", "pqqq", "qqqq"});
}

TEST_CASE("A station crossover uses no scarce equipment twice, and keeps the precedences") {
  std::string options = "task,equipment,time\n";
  for (int task = 0; task < 9; ++task) {
    for (int worker = 0; worker < 3; ++worker)
      options += fmt::format("t{},w{},{}\n", task, worker, 1 + (task + worker) % 4);
  }
  const Files line = {{"settings", "problem,caldp\nstations,3\nobjective,cycle_time\n"},
                      {"tasks", "task\nt0\nt1\nt2\nt3\nt4\nt5\nt6\nt7\nt8\n"},
                      {"links", "from,to\nt0,t3\nt3,t6\nt1,t4\nt4,t6\nt5,t8\n"},
                      {"equipment", "equipment,cost,available\nw0,1,1\nw1,1,1\nw2,1,1\n"},
                      {"options", options}};
  std::vector<SolutionPtr> members;
  for (int seed = 1; seed <= 4; ++seed) {
    Job job = load(line);
    random_walk(job, aim_at(kCycleTime, {{kCycleTime, 8}}), 30, seed, [&](State& state) {
      if (state.values()) members.push_back(state.snapshot());
    });
  }
  Rig<LineState> rig(load(line), {kCycleTime});
  int children = 0;
  for (int child = 0; child < 100; ++child) {
    if (!cross(rig, "station_crossover", *rig.random.pick(members), *rig.random.pick(members))) continue;
    CHECK(rig.value(kCycleTime) < kInfinity);
    ++children;
  }
  CHECK(children > 50);
}

std::vector<std::vector<double>> front_of(const Result& result, const Goal& goal) {
  return mapped(result.plans,
                [&](const CheckedPlan& plan) { return mapped(goal.order, [&](int k) { return plan.values[k]; }); });
}

TEST_CASE("A population alone reaches what the exact search proves: with modes, levels and lags, for any goal") {
  const auto [file, goal] = GENERATE(table<std::string, std::string>({{"wrapped.rcp", "objective=makespan"},
                                                                      {"lags.sch", "objective=makespan"},
                                                                      {"two-modes.mm", "objective=makespan"},
                                                                      {"investment.sch", "objective=cost|makespan"},
                                                                      {"investment.sch", "pareto=cost|makespan"},
                                                                      {"", "objective=cost|makespan"},
                                                                      {"", "pareto=cost|makespan"}}));
  const std::string education = GENERATE("0", "3");
  CAPTURE(file, goal, education);
  const auto job_with = [&, file = file](const std::vector<std::string>& sets) {
    return file.empty() ? load(kTwoTrades, sets) : load_text(fixture(file), sets);
  };
  Job exact = job_with({"instance." + goal, "search.population=off"});
  const Result proved = solve(exact, iterations(3000));
  REQUIRE(proved.status() == "optimal");
  Job bred = job_with({"instance." + goal, "search.population=on", "population.education=" + education,
                       "operator.exact_search.weight=0"});
  const Result found = solve(bred, iterations(1500, 2));
  CHECK(front_of(found, bred.problem->goal()) == front_of(proved, exact.problem->goal()));
}

TEST_CASE("Every problem gives a checked plan with a population, or without one if its state cannot breed") {
  const std::string problem = GENERATE("leveling", "assignment", "sizing", "caldp");
  const std::string education = GENERATE("0", "3");
  Job job = generated(problem, 40, 1, {"search.population=on", "population.education=" + education});
  const Result result = solve(job, iterations(400, 3));
  CHECK_FALSE(result.plans.empty());
  CHECK_THAT(text_of(result.notes), !mentions("a fault in the solver"));
}

}  // namespace
}  // namespace takt::test
