// Tables as planners keep them: their own words, totals rows, matrices and lists.

#include "framework/io/tables/cell_text.hpp"
#include "framework/io/tables/number_format.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

const std::vector<std::string> kCycle = {"instance.cycle_time=480"};

int tasks_in(const std::string& tasks, Files files = {}) {
  files["tasks"] = tasks;
  return count_of(array_at(solved(files, 10).plans.at(0).plan, "tasks"));
}

TEST_CASE("One sheet in a planner's words gives the plan") {
  const std::string sheet = GENERATE(
      as<std::string>{},
      "Task ID,Activity,Duration (min),Pred.,Crew size,Trade\n1,Drill,300,,2,Fitter\n2,Seal,300,,1,Fitter\n",
      "No.;Operation;Std. time [min];Depends on;Headcount;Skill\n1;Drill;300;-;2;Fitter\n2;Seal;300;none;1;Fitter\n",
      "Name,Minutes,# Workers\nDrill,300,2\nSeal,300,1\n",
      "Activity,Time,Crew,Craft\nDrill,300 min,2,F\nSeal,300 min,,F\n",
      "Vorgang;Dauer;Personen;Gewerk\nBohren;300;2;M\nDichten;300;1;M\n");
  CAPTURE(sheet);
  CHECK(first_value({{"Sheet1", sheet}}, kCycle) == 3);
  CHECK_THAT(notes_of({{"Sheet1", sheet}}, kCycle), mentions("assumed: problem is leveling") && !mentions("ignored:"));
}

TEST_CASE("A title block that names columns is not the header") {
  const Files files = {{"Sheet1",
                        "Operation,Wing join,Station,40\nName,Draft 2\nTask ID,Activity,Time "
                        "(min),Trade\n1,Drill,300,F\n2,Seal,300,F\n"}};
  CHECK(first_value(files, kCycle) == 2);
  CHECK_THAT(notes_of(files, kCycle), mentions("time_unit is min") && mentions("is taken as a title"));
}

TEST_CASE("The problem follows from the tables") {
  const auto problem = [](const Files& files, const std::vector<std::string>& sets = {}) {
    return load(files, sets).plugin->name();
  };
  const Files list = {{"line", "Task,Time (s),Immediate predecessors\nA,40,-\nB,30,A\nC,50,A\nD,40,B C\n"}};
  CHECK(first_value(list, {"instance.takt_time=90"}) == 2);
  CHECK(first_value(list, {"instance.cycle_time=1.5 min"}) == 2);
  CHECK(first_value(list, {"instance.stations=2"}) == 90);
  CHECK(first_value(list) == 130);
  CHECK(problem({{"tasks", "task,duration\na,1\n"}, {"Staff", "Name\nA\n"}}) == "assignment");
  const Files placed = {{"line", "Task,Workstation,Time\na,S1,100\nb,S2,50\nc,S2,50\n"}};
  CHECK(problem(placed, {"instance.takt_time=50"}) == "caldp");
  CHECK(problem(placed, {"instance.takt_time=50", "instance.max_workers=4"}) == "sizing");
  CHECK(first_value(placed, {"instance.takt_time=50", "instance.problem=sizing"}) == 4);
  CHECK_THAT(refusal({{"operators", "operator\nA\n"}, {"options", "task,equipment,time\na,e,1\n"}}),
             mentions("the tables fit assignment") && mentions("--set instance.problem="));
}

TEST_CASE("Tables that would only repeat names may be left out") {
  CHECK(first_value({{"modes", "task,duration,profile,operators\na,400,F,2\na,480,F,1\n"}}, kCycle) == 1);
  CHECK(first_value({{"options", "task,equipment,time\na,hand,300\nb,hand,300\nb,robot,100\na,robot,100\n"}}, kCycle) ==
        1);
  CHECK(first_value(
            {{"tasks", "task,station,Basic (min),Sport (min)\na,S1,8,16\n"}, {"sequence", "variant\nBasic\nSport\n"}},
            {"instance.takt_time=480 s"}) == 2);
}

TEST_CASE("The identifiers are those that the rows refer to") {
  CHECK(first_value({{"tasks", "ID,Task,Duration,Pred\n1,Drill,5,\n2,Drill,5,1\n3,Seal,5,2SS+1\n"}}) == 11);
  CHECK(first_value({{"tasks", "ID,Activity,Duration,Pred\n1,Drill,5,\n2,Seal,5,Drill\n"}}) == 10);
  CHECK(first_value({{"tasks", "Card,Description,Hours,After\nA1,Drill,5,\nA2,Seal,5,A1\n"}}) == 10);
  CHECK(first_value({{"tasks", "Task,Duration,Successors\na,5,b\nb,5,\n"}}) == 10);
}

TEST_CASE("A header's unit is converted, and a bare number among several units is refused") {
  const Files files = {{"tasks", "task,Duration (h),Release (min)\na,1.5,30\n"}};
  CHECK(first_value(files) == 2);
  CHECK(first_value(files, {"instance.time_unit=min"}) == 120);
  CHECK(first_value({{"tasks", "task,Time (mm:ss)\na,1:30\n"}}) == 90);
  const Files mixed = {{"tasks", "task,duration,trade\na,1:30,F\nb,2 h,F\n"}};
  CHECK(first_value(mixed, {"instance.cycle_time=3h"}) == 2);
  CHECK_THAT(refusal(mixed, {"instance.cycle_time=8"}), mentions("'8' needs a unit"));
  CHECK_THAT(notes_of({{"tasks", "task,Duration (ticks)\na,9\n"}}),
             mentions("warning:") && mentions("'ticks' is not a unit"));
  CHECK(first_value({{"Parameters", "Cycle time (h):,8\n"}, {"tasks", "task,Minutes,trade\na,300,F\nb,180,F\n"}}) == 1);
}

TEST_CASE("A resource or variant keeps a name that is also a planner's word") {
  const Files files = {{"resources", "resource\nWorkers\nZone\n"},
                       {"tasks", "task,duration,Workers,Zone\na,480,2,1\nb,480,3,1\n"}};
  CHECK(first_value(files, kCycle) == 7);
  CHECK(first_value(
            {{"tasks", "task,station,Time,Operation\na,S1,480,960\n"}, {"sequence", "variant\nTime\nOperation\n"}},
            kCycle) == 2);
}

TEST_CASE("Beside takt's own headers, one that only happens to be a planner's word is ignored as before") {
  const Files station = {{"settings", "problem,leveling\nunit,Plant 4\n"},
                         {"resources", "resource\nF\n"},
                         {"tasks", "task,duration,Deadline,Workers,Role\na,4,Q3,day team,lead\n"}};
  CHECK(first_value(station) == 4);
  for (const char* name : {"Deadline", "Workers", "Role"})
    CHECK_THAT(notes_of(station), mentions(fmt::format("'{}' is ignored", name)));
  const Files shop = {{"tasks", "task,duration,skill\na,4,f\n"},
                      {"operators", "operator,skill,Shift\nA,f,early\n"},
                      {"Trades", "Trade\nf\n"}};
  CHECK_THAT(notes_of(shop), mentions("'Shift' is ignored") && mentions("Trades.csv: this table is ignored"));
  CHECK_THAT(refusal({{"tasks", "task,duration,Pred.\na,4,c\n"}}),
             mentions("column 'Pred.' (read as predecessors): unknown task 'c'"));
  CHECK_THAT(refusal({{"tasks", "task,duration\na,4\n"},
                      {"operators", "operator\nA\n"},
                      {"calendars", "days,start,end\nMon,8:00,9:00\n"}}),
             mentions("'time_unit'"));
}

TEST_CASE("A setting maps any other header or sheet, and one that names nothing is an error") {
  const Files files = {{"A", "Ref,Touch,Remark\nx,5,hot\n"}, {"B", "Ref,Touch\nx,7\n"}};
  std::vector<std::string> sets = {"instance.table.tasks=A", "instance.column.task=Ref",
                                   "instance.column.duration=Touch"};
  CHECK(first_value(files, sets) == 5);
  CHECK_THAT(notes_of(files, sets),
             mentions("ignored: A.csv: the column 'Remark' is ignored; the known ones are task,"));
  sets.emplace_back("instance.ignore=Remark|B");
  CHECK_THAT(notes_of(files, sets), !mentions("ignored:"));
  sets.emplace_back("instance.column.due=Finsh");
  CHECK_THAT(refusal(files, sets), mentions("there is no such column 'Finsh'"));
}

TEST_CASE("All layout errors come in one run, say what to type, and bring no others") {
  const std::string message = refusal({{"settings", "problem,assignment\nobjective,days\n"},
                                       {"tasks", "Task,Touch,Skill,Pred.\na,long,fit,\nb,short,fit,a\n"},
                                       {"limits", "method,operator\nlift,A\n"}});
  CHECK_THAT(message, mentions("the column 'duration' is missing; add it, or if it is 'Touch', say so with --set"));
  CHECK_THAT(message, mentions("the table 'operators' is missing") && mentions("the column 'limit' is missing"));
  CHECK_THAT(message, mentions("add --set instance.day_length=VALUE"));
  CHECK_THAT(message, !mentions("a value is needed") && !mentions("unknown operator"));
}

TEST_CASE("Totals rows and headings are skipped, and tasks that look like them are not") {
  CHECK(tasks_in("task,duration\na,10\nb,20\nTotal,30\n") == 2);
  CHECK(tasks_in("task,duration\nGrand total:,30\na,10\nb,20\n") == 2);
  CHECK(tasks_in("task,name,duration\n,Wing,\na,x,0:10\nb,y,0:20\n,Sum,0:30\nc,z,0:05\n,,0:35\n") == 3);
  CHECK(tasks_in("task,duration,trade\na,10,F\nb,20,F\nWing total,30,\nc,5,F\nTail total,5,\nTOTAL,36,\n") == 3);
  CHECK(tasks_in("task,duration\na,10\nb,20\nTotal station survey,25\n") == 3);
  CHECK(tasks_in("task,duration,predecessors\na,10,\nTotal,10,\nc,1,Total\n") == 3);
  CHECK(tasks_in("task,duration\na,10\nTotal,10\n", {{"links", "from,to\na,Total\n"}}) == 2);
  CHECK_THAT(notes_of({{"tasks", "task,duration\na,10\nb,20\nTotal,31\n"}}),
             mentions("warning: tasks.csv, row 4: 'Total' may be"));
  CHECK(first_value(
            {{"tasks", "task,station,A,B\na,S,480,960\n"}, {"variants", "variant,share\nA,50%\nB,50%\nTotal,100%\n"}},
            kCycle) == 2);
}

TEST_CASE("A matrix of marks is a list") {
  const std::string tasks = "task,duration,skill\na,4,weld\nb,4,fit\nc,4,fit\n";
  CHECK(first_value({{"tasks", tasks}, {"operators", "operator,Weld,Fit,Paint\nA,x,,x\nB,,X,\nTotal,1,1,1\n"}}) == 8);
  CHECK(first_value({{"tasks", tasks}, {"operators", "operator,weld,fit\nA,3,0\nB,0,1\nC,0,4\n"}}) == 4);
  CHECK(first_value({{"tasks", "task,duration,nose,tail\na,4,x,x\nb,4,,x\n"}, {"areas", "area\nnose\ntail\n"}}) == 8);
  CHECK(first_value({{"tasks", "task,duration,a,b\na,4,,\nb,4,x,\n"}}) == 8);
  CHECK(first_value({{"tasks", "task,duration,crew,F,E\na,9,2,x,\nb,9,3,,x\n"}, {"resources", "resource\nF\nE\n"}},
                    kCycle) == 5);
}

TEST_CASE("A list may have semicolons or commas, unless the whole is a name") {
  const auto makespan = [](const std::string& cell, const std::string& areas) {
    return first_value(
        {{"tasks", "task,duration,area\na,4,\"" + cell + "\"\nb,4,nose\n"}, {"areas", "area\nnose\ntail\n" + areas}});
  };
  CHECK(makespan("nose;tail", "") == 8);
  CHECK(makespan("tail, nose", "") == 8);
  CHECK(makespan("nose, tail", "\"nose, tail\"\n") == 4);
  CHECK_THAT(notes_of({{"tasks", "task,duration,area\na,4,\"bay, left\"\n"}}),
             mentions("warning:") && mentions("one name"));
  Files shop = {{"tasks", "task,duration,skill,operators,crew\na,4,fit,2,\"A, B\"\n"},
                {"operators", "operator,skill\nA,\"weld, fit\"\nB,fit;paint\n"}};
  CHECK(first_value(shop) == 4);
  shop["tasks"] = "task,duration,skill,crew\na,4,FIT,2\n";
  CHECK(first_value(shop) == 4);
  shop["tasks"] = "task,duration,skill\na,4,fit;weld\n";
  CHECK_THAT(refusal(shop), mentions("names several skills"));
}

TEST_CASE("What has no effect is said") {
  const Files shop = {{"tasks", "task,duration,skill,ergo:lift\na,4,fit,1\n"},
                      {"operators", "operator,skill\nA,fit\nB,Fit\n"},
                      {"calendars", "calendar,start,end\nday,0,8\n"},
                      {"resources", "resource,capacity\nhoist,1\n"}};
  const std::string notes = notes_of(shop, {"instance.objective=mdi|switches"});
  for (const char* part : {"no task has a rula", "all in one group", "calendars, so they have no effect: 'day'",
                           "'hoist'", "'ergo:lift' has no effect", "'fit' and 'Fit' differ only in letter case"}) {
    CHECK_THAT(notes, mentions(part));
  }
  CHECK_THAT(notes_of({{"tasks", "task,duration,area\na,4,bay\n"}}, kCycle),
             mentions("cost is the same for every plan"));
  CHECK_THAT(notes_of({{"tasks", "task,time\na,4\n"}}, {"instance.takt_time=9", "instance.objective=ergonomics"}),
             mentions("ergonomics is the same for every plan"));
}

TEST_CASE("What may not be meant as it is read gets a warning") {
  for (const char* other : {"FRÄSER", "Fra\xCC\x88ser", "Fräser.", "Ｆräser"}) {
    CHECK_THAT(notes_of({{"tasks", fmt::format("task,duration,trade\na,1,Fräser\nb,1,{}\n", other)}}),
               mentions("count as two"));
  }
  CHECK_THAT(notes_of({{"tasks", "task,duration,Due date\na,1,46402\n"}}), mentions("if it is a date"));
  CHECK_THAT(notes_of({{"tasks", "task,duration,area\na,1,bay\n"}, {"areas", "area,capacity\nbay,1\n"}}),
             mentions("does not count against"));
  CHECK_THAT(notes_of({{"tasks", "task,duration,start\na,1,5\n"}}), mentions("pins 1 task;"));
  CHECK(first_value({{"tasks", "task,duration,Start\na,1,5\n"}}, {"instance.ignore=start"}) == 1);
  CHECK(load_text(R"([{"Task": "a", "Hours": 2}])").input->time_unit() == "h");
}

TEST_CASE("What follows the last section of a benchmark file is said") {
  const auto notes = [](const std::string& text) { return text_of(load_text(text).input->notes()); };
  const std::string project = fixture("two-modes.mm");
  CHECK(notes(project).empty());
  CHECK_THAT(notes(project + "\nCOSTS:\n 1 2\n"), mentions("ignored: file, line") && mentions("'COSTS:'"));
  CHECK_THAT(notes(fixture("five.alb") + "\n<zones>\n"), mentions("ignored:"));
  CHECK(load_text("2\n4\n5\n1,2\n").input->tables().at(2).records.size() == 1);
}

TEST_CASE("A start plan keeps the times or the crews that it gives") {
  const Files files = {{"tasks", "task,duration\na,4\nb,3\n"}, {"operators", "operator\nA\nB\n"}};
  const auto replanned = [&](const std::string& plan) {
    Job job = load(files);
    return solve(job, iterations(500), {parse_json(plan, "").as_object(), {}});
  };
  const Result timed = replanned(R"({"tasks": [{"task": "a", "start": 1}, {"task": "b", "start": 9}, {"task": "c"}]})");
  CHECK(timed.plans.at(0).values[0] == 12);
  CHECK_THAT(text_of(timed.notes), mentions("task 'c' is not in the instance"));
  CHECK(replanned(R"({"tasks": [{"task": "a", "operators": ["B"]}, {"task": "b", "operators": ["B"]}]})")
            .plans.at(0)
            .values[0] == 7);
}

TEST_CASE("Lengths of time as people type them") {
  const auto [text, seconds] = GENERATE(table<std::string, double>({{"1:30", 5400},
                                                                    {"01:30.5", 90.5},
                                                                    {"90:00.0", 5400},
                                                                    {"0:01:30.25", 90.25},
                                                                    {"1h30", 5400},
                                                                    {"1 h 30 min", 5400},
                                                                    {"2m 5s", 125},
                                                                    {"PT1H30M", 5400},
                                                                    {"P1DT1S", 86401},
                                                                    {"1.5 hrs.", 5400},
                                                                    {"1 wk", 144000}}));
  CAPTURE(text);
  CHECK(first_value({{"tasks", "task,duration\na," + text + "\n"}},
                    {"instance.time_unit=s", "instance.day_length=8h"}) == seconds);
}

TEST_CASE("Number formats say what a number is") {
  const auto shown = [](int id, const std::string& code, const std::string& stored) {
    return NumberFormat(id, code).apply(stored, false).text;
  };
  for (const int id : {18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 52, 55, 56, 75, 76, 78, 79, 80})
    CHECK(shown(id, "", "0.0625") == "1:30:00");
  for (const int id : {14, 15, 16, 17, 27, 31, 36, 50, 58, 71, 81}) CHECK(shown(id, "", "46402") == "2027-01-15");
  for (const char* code :
       {"ss.0", "[mm]", "[$-F400]h:mm:ss\\ AM/PM", "mm\"m\"ss.0\"s\"", "[Red][h]:mm;@", "d \"d\" h:mm"}) {
    CHECK(shown(164, code, "0.0625") == "1:30:00");
  }
  for (const char* code : {"[Magenta]General", "0.00E+00", "#,##0.0\\ \"days\"", "[$€-407]0.00", "0.0_h", "@"})
    CHECK(shown(164, code, "90") == "90");
  CHECK(shown(164, "[h]:mm", "30000") == "720000:00:00");
  CHECK(shown(164, "dd.mm.yy hh:mm", "46402") == "2027-01-15T00:00");
  CHECK(NumberFormat(14, "").apply("44940.25", true).text == "2027-01-15T06:00");
  CHECK(NumberFormat(164, "0 \"min\"").apply("90", false).unit == Unit::kMinute);
}

TEST_CASE("An error value is no name, in any language") {
  for (const char* text : {"#SPILL!", "#WERT!", "#NV", "#NOM?", "#¡VALOR!", "#ЗНАЧ!", "#DIV/0!", "Err:502", "#####"}) {
    CHECK_THAT(refusal({{"tasks", fmt::format("task,duration,area\na,1,{}\n", text)}}), mentions("the formula failed"));
  }
  for (const char* text : {"#1", "#A", "#12!", "#left?"}) CHECK_FALSE(is_spreadsheet_error(text));
}

}  // namespace
}  // namespace takt::test
