// Progress, absences and the earlier plan, in leveling and in assignment.

#include "problems/assignment/objectives.hpp"
#include "problems/leveling/moved_criterion.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shop_floor.hpp"

namespace takt::test {
namespace {

const Files kTwoFitters = {{"settings", "problem,assignment\n"},
                           {"operators", "operator,skill\nann,fit\nbo,fit\n"},
                           {"tasks", "task,duration,skill,predecessors\na,4,fit,\nb,4,fit,a\nc,2,fit,\n"}};
const Files kOneCrane = {{"settings", "problem,leveling\nobjective,makespan\n"},
                         {"resources", "resource,capacity\ncrane,1\n"},
                         {"tasks", "task,duration,crane,predecessors\na,4,1,\nb,4,1,a\nc,2,1,\n"}};

/// Each task of the best plan, as in "a 0-4 ann; b done 1-3".
std::string replanned(const Files& files, const std::vector<std::string>& sets = {}) {
  const Result result = solved(files, 1000, sets);
  if (result.plans.empty()) return result.status();
  return join(
      mapped(array_at(result.plans[0].plan, "tasks"),
             [](const json::value& entry) {
               return std::string(trim(fmt::format("{}{} {}-{} {}", text_at(entry, "task"),
                                                   has(entry, "done") ? " done" : "", number_at(entry, "start"),
                                                   number_at(entry, "end"), join(names_at(entry, "operators"), "+"))));
             }),
      "; ");
}

TEST_CASE("Only the work that is left is planned") {
  const Files base = GENERATE(kTwoFitters, kOneCrane);
  const auto finish = [&](const std::string& progress, const std::string& links = "from,to\n") {
    return first_value(with(base, {{"progress", progress + "c,Done\n"}, {"links", links}}),
                       {"instance.status_date=10"});
  };
  CHECK(finish("task,progress\n") == 18);
  CHECK(finish("task,progress\na,25%\n") == 17);
  CHECK(finish("task,progress\na,0.75\n") == 15);
  CHECK(finish("task,progress,remaining\na,75%,6\n") == 20);
  CHECK(finish("task,progress\na,Cancelled\n") == 14);
  CHECK(finish("task,progress\na,x\n") == 14);
  CHECK(finish("task,progress\na,On hold until 12\n") == 20);
  CHECK(finish("task,progress,actual_end\na,,9\n") == 14);
  // A minimum lag counts from the actual time, a maximum lag does not, and a link to the start of begun work is void.
  CHECK(finish("task,progress,actual_end\na,,9\n", "from,to,min_lag\na,b,3\n") == 16);
  CHECK(finish("task,progress,actual_end\na,,2\n", "from,to,max_lag\na,b,1\n") == 14);
  CHECK(finish("task,progress,actual_start\na,50%,8\n", "from,to,type,min_lag\na,b,SS,7\n") == 19);
  CHECK(finish("task,progress\na,Done\nb,50%\n", "from,to,min_lag\na,b,30\n") == 12);
}

TEST_CASE("A task that is done keeps its actual times, and takes nobody") {
  const Files files = with(kTwoFitters, {{"progress", "task,actual_start,actual_end\na,1,2\nc,0,9\n"}});
  CHECK_THAT(replanned(files, {"instance.status_date=10"}), mentions("a done 1-2; b 10-14") && mentions("c done 0-9"));
}

TEST_CASE("Progress that cannot be meant is refused at its cell") {
  const auto refused = [](const std::string& progress) {
    return refusal(with(kTwoFitters, {{"progress", progress}}), {"instance.status_date=10"});
  };
  CHECK_THAT(refused("task,progress\na,140%\n"), mentions("row 2, column 'progress': must be from 0 to 100%"));
  CHECK_THAT(refused("task,progress\na,soonish\n"), mentions("row 2, column 'progress': 'soonish' must be"));
  CHECK_THAT(refused("task,actual_start,actual_end\na,5,3\n"), mentions("column 'actual_end': is before"));
  CHECK_THAT(refused("task,progress\nz,Done\n"), mentions("row 2, column 'task'"));
  const Files begun = with(kTwoFitters, {{"progress", "task,progress\na,50%\n"}});
  CHECK_THAT(refusal(begun), mentions("give the setting status_date"));
  CHECK_THAT(refusal(with(begun, {{"settings", "problem,assignment\nstatus_date,today\n"}})), mentions("status_date"));
}

TEST_CASE("No task overlaps an absence of its people, resources or area, not even in a pause") {
  Files files = {{"settings", "problem,assignment\n"},
                 {"operators", "operator,skill,calendar\nann,fit,day\n"},
                 {"calendars", "calendar,start,end,every\nday,0,8,24\n"},
                 {"resources", "resource,capacity\ncrane,2\n"},
                 {"tasks", "task,duration,skill,crane,area\na,10,fit,1,bay\n"}};
  REQUIRE(replanned(files) == "a 0-26 ann");
  const std::string who = GENERATE("ann", "crane", "bay");
  CHECK(replanned(with(files, {{"absences", "who,start,end\n" + who + ",12,13\n"}})) == "a 24-50 ann");
  CHECK(replanned(with(files, {{"absences", "who,start,end\n" + who + ",3,\n"}})) == "infeasible");
  CHECK(replanned(with(files, {{"absences", "who,start,end,units\ncrane,12,13,1\n"}})) == "a 0-26 ann");
}

TEST_CASE("A table of absences that names nobody is not left out in silence") {
  CHECK_THAT(notes_of(with(kTwoFitters, {{"absences", "start,end\n1,2\n"}})), mentions("it has no column 'who'"));
}

TEST_CASE("Units that are out count in a leveled resource") {
  const Files files = {{"settings", "problem,leveling\ncycle_time,4\n"},
                       {"resources", "resource\nfitter\n"},
                       {"tasks", "task,duration,fitter\na,2,1\nb,2,1\n"}};
  REQUIRE(first_value(files) == 1);
  CHECK(first_value(with(files, {{"absences", "who,start,end,units\nfitter,1,2,1\n"}})) == 2);
  CHECK(first_value(with(files, {{"absences", "who,start,end\nfitter-1,1,2\n"}})) == 2);
  CHECK_THAT(refusal(with(kOneCrane, {{"absences", "who,start,end,units\ncrane,1,2,3\n"}})),
             mentions("row 2, column 'units': is more than the capacity of 1"));
}

TEST_CASE("A person's holiday or sick mark takes out that person alone") {
  const Files dated = {{"settings", "problem,assignment\ntime_unit,h\nstart_date,2027-03-01 08:00\n"},
                       {"calendars", "calendar,days,start,end\nday,Mon-Fri,8:00,16:00\n"},
                       {"operators", "operator,skill,calendar\nann,fit,day\nbo,fit|weld,day\n"},
                       {"tasks", "task,duration,skill\na,4,fit\nw,4,weld\n"}};
  CHECK(replanned(with(dated, {{"holidays", "date,until,who\n2027-03-01,2027-03-02,bo\n"}}),
                  {"instance.objective=makespan|spread"}) == "a 0-4 ann; w 48-52 bo");
  CHECK(first_value(with(dated, {{"operators", "operator,skill,calendar,Sick\nann,fit,day,x\nbo,fit|weld,day,\n"}})) ==
        8);
  CHECK_THAT(refusal(with(dated, {{"absences", "who,start,end\nanne,2027-03-01,2027-03-01\n"}})),
             mentions("row 2, column 'who'") && mentions("'ann'"));
}

const std::string kEarlier = "task,start,operators\na,0,ann\nb,4,ann\nc,6,bo\n";

TEST_CASE("A replan moves as few tasks as it can, and proves that") {
  const Files files = with(kTwoFitters, {{"previous", kEarlier}, {"absences", "who,start,end\nann,5,20\n"}});
  CHECK(replanned(files) == "a 0-4 ann; b 8-12 bo; c 6-8 bo");
  CHECK(solved(files).status() == "optimal");
  CHECK(first_value(files, {"instance.objective=makespan"}) == 8);
  // No target is missed to save a move.
  const std::string tasks = "task,duration,skill,predecessors,target\na,4,fit,,\nb,4,fit,a,8\nc,2,fit,,\n";
  CHECK_THAT(replanned(with(files, {{"tasks", tasks}})), mentions("b 4-8 bo"));
}

TEST_CASE("A shift within the tolerance is no move") {
  const Files files = with(kOneCrane, {{"settings", "problem,leveling\nobjective,moved\n"},
                                       {"previous", "task,start\na,0\nb,4\nc,8\n"},
                                       {"absences", "who,start,end\ncrane,0,1\n"}});
  CHECK(first_value(files) == 2);
  CHECK(first_value(files, {"instance.tolerance=1"}) == 0);
}

TEST_CASE("A leveled crew neither grows to save a move, nor shrinks at the price of one") {
  const Files files = {{"settings", "problem,leveling\ncycle_time,8\nstatus_date,2\n"},
                       {"resources", "resource\nfitter\n"},
                       {"tasks", "task,duration,fitter\na,2,2\nb,2,1\nc,2,1\n"},
                       {"progress", "task,progress\na,Done\n"},
                       {"previous", "task,start\na,0\nb,2\nc,2\n"}};
  const auto cost_and_moves = [](const Result& result) {
    return std::pair(result.plans.at(0).values[kCost], result.plans.at(0).values[leveling::kLevelingMoved]);
  };
  CHECK(cost_and_moves(solved(files)) == std::pair(2.0, 0.0));
  CHECK(solved(files).status() == "feasible");
  CHECK(cost_and_moves(solved(files, 1000, {"instance.objective=cost|moved"})) == std::pair(1.0, 1.0));
  CHECK(cost_and_moves(solved(with(files, {{"absences", "who,start,end,units\nfitter,2,4,1\n"}}))) ==
        std::pair(2.0, 1.0));
}

TEST_CASE("A frozen task keeps its start and crew, unless that cannot be done") {
  const Files files = with(kTwoFitters, {{"settings", "problem,assignment\nstatus_date,0\nobjective,makespan\n"},
                                         {"previous", "task,start,operators\na,3,bo\nb,9,ann\nc,0,ann\n"}});
  CHECK_THAT(replanned(files), mentions("b 4-8"));
  CHECK_THAT(replanned(files, {"instance.freeze=3"}), mentions("a 3-7 bo; b 7-11"));
  CHECK_THAT(replanned(with(files, {{"absences", "who,start,end\nbo,0,30\n"}}), {"instance.freeze=3"}),
             mentions("a 2-6 ann; b 6-10 ann; c 0-2 ann"));
}

TEST_CASE("Work under way stays with its people, unless they are absent") {
  const Files files = with(kTwoFitters, {{"settings", "problem,assignment\nstatus_date,2\n"},
                                         {"progress", "task,progress\na,50%\n"},
                                         {"previous", "task,start,operators\na,0,bo\n"}});
  CHECK_THAT(replanned(files), mentions("a 2-4 bo"));
  CHECK(solved(files).plans.at(0).values[kMoved] == 0);
  CHECK_THAT(replanned(with(files, {{"absences", "who,start,end\nbo,2,30\n"}})), mentions("ann; b") && !mentions("bo"));
}

TEST_CASE("Tasks that should have ended and have no progress get a warning") {
  Job job = load(with(kTwoFitters, {{"previous", "task,start,end\na,0,4\nb,4,8\n"}}), {"instance.status_date=5"});
  CHECK_THAT(text_of(solve(job, iterations(10)).notes), mentions("no progress is given for 1 task") && mentions("(a)"));
  const Result unended = solved(with(kTwoFitters, {{"previous", kEarlier}}), 10, {"instance.status_date=5"});
  CHECK_THAT(text_of(unended.notes), !mentions("no progress"));
}

TEST_CASE("The checker says what a plan of yesterday breaks, and nothing that is false") {
  const Files files = with(kTwoFitters, {{"settings", "problem,assignment\nstatus_date,2\n"},
                                         {"progress", "task,progress\na,50%\n"},
                                         {"absences", "who,start,end\nbo,7,9\n"}});
  const std::string broken = broken_by(files, R"({"tasks": [{"task": "a", "start": 0, "end": 4, "operators": ["ann"]},
      {"task": "b", "start": 4, "end": 8, "operators": ["bo"]}, {"task": "c", "start": 1, "end": 3, "operators": ["bo"]}]})");
  CHECK_THAT(broken, mentions("task 'a' is under way") && mentions("'bo' is absent") &&
                         mentions("task 'c' starts at 1, 1 before the status date") && !mentions("of worked time"));
}

TEST_CASE("A step without a crew needs no trade, and runs through the night") {
  const Files files = {
      {"settings", "problem,assignment\n"},
      {"operators", "operator,skill,calendar\nann,fit,day\n"},
      {"calendars", "calendar,start,end,every\nday,0,8,24\n"},
      {"tasks", "task,duration,skill,operators,predecessors\nseal,6,fit,1,\ncure,12,,0,seal\ntest,1,fit,1,cure\n"}};
  CHECK_THAT(replanned(files), mentions("test 24-25 ann"));
}

TEST_CASE("In mid-shift, assignment finds what brute force does") {
  int plans = 0;
  for (int seed = 0; seed < brute_force_seeds(24); ++seed) {
    const Files files = random_replan(seed, 3, 3, 8);
    INFO(describe(files));
    Job job = load(files, {"search.episode_moves=30"});
    const Result result = solve(job, iterations(2000));
    const double best = best_floor_plan(job, 3, 8);
    REQUIRE(result.plans.empty() == (best == kInfinity));
    if (result.plans.empty()) continue;
    ++plans;
    const int objective = job.problem->goal().order[0];
    CHECK(result.plans[0].values[objective] == Approx(best));
    CHECK(result.bounds[objective] <= best + 1e-9);
  }
  CHECK(plans > 0);
}

TEST_CASE("In mid-shift, every operator keeps the fast evaluation true") {
  const std::string handover = GENERATE("false", "true");
  int valid = 0;
  for (int seed = 0; seed < 12; ++seed) {
    const Files files = random_replan(seed, 12, 6, 60);
    INFO(describe(files));
    Job job = load(files, {"instance.handover=" + handover});
    const Aim aim{job.problem->goal().order[0]};
    random_walk(job, aim, 120, seed, [&](State& state) {
      REQUIRE(disagreement(job, aim, state).empty());
      valid += state.values() ? 1 : 0;
    });
  }
  CHECK(valid > 300);
}

TEST_CASE("Leveling's operators keep the count of moves true") {
  const int seed = GENERATE(1, 2, 3);
  Random random(seed);
  Files files = {{"settings", "problem,leveling\nobjective,moved\nstatus_date,2\nfreeze,3\ntolerance,1\n"},
                 {"resources", "resource,capacity\nr,3\n"},
                 {"absences", "who,start,end,units\nr,5,9,2\nr,14,15,\n"},
                 {"tasks", "task,duration,r\n"},
                 {"links", "from,to,type,min_lag,max_lag\n"},
                 {"previous", "task,start\n"}};
  for (int task = 0; task < 15; ++task) {
    files["tasks"] += fmt::format("{},{},{}\n", task, random.between(1, 4), random.between(0, 2));
    files["previous"] += fmt::format("{},{}\n", task, task + random.below(6));
    if (task > 0 && random.chance(0.5)) files["links"] += fmt::format("{},{},FS,,\n", random.below(task), task);
  }
  Job job = load(files);
  const Aim aim{leveling::kLevelingMoved};
  int valid = 0;
  random_walk(job, aim, 200, seed, [&](State& state) {
    REQUIRE(disagreement(job, aim, state).empty());
    valid += state.values() ? 1 : 0;
  });
  CHECK(valid > 0);
}

}  // namespace
}  // namespace takt::test
