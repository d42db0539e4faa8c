// Lists of tasks with outlines, without links or with man-hours, and the sheets of crews, tools and skills beside them.

#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

TEST_CASE("Summary rows are found by WBS numbers, dotted identifiers and indents") {
  const std::string sheet =
      GENERATE(as<std::string>{}, "WBS,Name,Hours,Pred\n1,Box,9,\n1.1,Press,4,\n1.2,Fit,5,1.1\n2,Test,2,1\n",
               "No.,Name,Hours,Pred\n1.0,Box,,\n1.1,Press,4,\n1.2,Fit,5,1.1\n2.0,Test,2,1.0\n",
               "ID,WBS,Name,Hours,Pred\n7,1,Box,9,\n8,1.1,Press,4,\n9,1.2,Fit,5,8\n10,2,Test,2,7\n",
               "ID,Name,Hours,Pred\n1,Box,9,\n2,  Press,4,\n3,  Fit,5,2\n4,Test,2,1\n",
               "Task,Hours,Pred\nAll,11,\n\"\tBox\",9,\n\"\t\tPress\",4,\n\"\t\tFit\",5,Press\n\"\tTest\",2,Box\n");
  CAPTURE(sheet);
  const Files files = {{"list", sheet}};
  CHECK(array_at(solved(files, 10).plans.at(0).plan, "tasks").size() == 3);
  CHECK(first_value(files) == 11);
  CHECK(first_value(files, {"instance.takt_time=6"}) == 3);
}

TEST_CASE("A column Level is an outline only where its rows add up") {
  CHECK(first_value({{"list", "ID,Level,Hours\n1,1,9\n2,2,4\n3,2,5\n"}}) == 5);
  CHECK(first_value({{"list", "ID,Level,Hours\n1,1,8\n2,2,4\n3,2,5\n"}}) == 8);
}

TEST_CASE("Descriptions may repeat in a list without links") {
  CHECK(first_value({{"line", "Operation,Time\nSew,6\nPress,6\nSew,6\n"}}, {"instance.takt_time=10"}) == 3);
  CHECK_THAT(refusal({{"line", "Operation,Time,Pred\nSew,6,\nSew,6,\nPress,1,Sew\n"}}), mentions("duplicate"));
}

TEST_CASE("Lists are known by their headers, whatever the sheets are called") {
  const Files files = {{"Sheet1", "Op,Hours,Trade,Needs\n10,3,F,Crane\n20,2,G,Crane\n30,2,G,\n40,2,G,\n"},
                       {"Sheet2", "Equipment,Qty\nCrane,1\n"},
                       {"Sheet3", "Trade,Headcount\nF,1\nG,2\n"},
                       {"Sheet4", "Shift,Days,Start,End\nDay,M-F,6,14\n"}};
  CHECK(first_value(files) == 5);
  CHECK_THAT(notes_of(files, {"instance.start_date=2027-03-01"}), !mentions("ignored:"));
}

TEST_CASE("Rows that only look like summaries stay work") {
  const auto work = [](const std::string& sheet) { return first_value({{"list", sheet}, {"Staff", "Name\nAna\n"}}); };
  CHECK(work("Op,Hours\n10,5\n10.1,5\n20,1\n") == 11);
  CHECK(work("ID,Name,Hours\n1,Drill,2\n2,  Ream,5\n") == 7);
  CHECK(work("ID,Name,Hours\n1,Drill,5\n2, Ream,2\n") == 7);
  CHECK(work("ID,Name,Hours\n1,Drill,5\n,Housing,\n2,  Ream,2\n") == 7);
  CHECK_THAT(notes_of({{"list", "Op,Hours\n10,5\n10.1,5\n"}}), mentions("look like an outline"));
}

TEST_CASE("A line's list without links is a sequence, unless the instance says otherwise") {
  const Files files = {{"line", "Task,Time\na,6\nb,6\nc,4\nd,4\n"}};
  const std::string takt = "instance.takt_time=10";
  CHECK(first_value(files, {takt}) == 3);
  CHECK(first_value(files, {takt, "instance.order=any"}) == 2);
  CHECK(first_value(files, {takt, "instance.problem=caldp"}) == 2);
  CHECK(first_value(files, {takt, "instance.problem=caldp", "instance.order=rows"}) == 3);
  CHECK(first_value({{"line", "Task,Time,Seq\na,6,10\nb,6,30\nc,4,20\nd,4,40\n"}}, {takt}) == 2);
}

TEST_CASE("Of lines with equally few stations, a planner's list gets the one with the shortest cycle") {
  const Result result = solved({{"line", "Task,Time\na,5\nb,4\nc,1\nd,8\n"}}, 2000, {"instance.takt_time=13"});
  CHECK(number_at(result.plans.at(0).plan.at("objectives"), "cycle_time") == 9);
}

TEST_CASE("A schedule without links says so, and follows a column of steps") {
  const Files crews = {{"job", "Op,Hours,Trade\n10,2,F\n20,3,F\n"}};
  CHECK(first_value(crews) == 3);
  CHECK_THAT(notes_of(crews), mentions("warning: job.csv: no task has predecessors"));
  CHECK_THAT(notes_of(crews, {"instance.order=any"}), !mentions("warning:"));
  CHECK(first_value(crews, {"instance.order=rows"}) == 5);
  CHECK(first_value({{"job", "Op,Std time\n10,2\n20,3\n"}}) == 5);
  CHECK(first_value({{"job", "Task,Seq,Hours,Trade\na,1,2,F\nb,2,3,F\nc,2,4,F\nd,3,1,F\n"}}) == 7);
  CHECK(first_value({{"job", "Task,Seq,Hours,Trade\na,1,2,F\nb,2,3,F\nc,1,4,F\nd,2,2,F\n"}}) == 6);
  CHECK_THAT(notes_of({{"settings", "Order,4711\n"}, {"job", "task,duration\na,1\n"}}), mentions("'4711' is ignored"));
}

TEST_CASE("Man-hours are divided by the crew") {
  const std::string rows = ",Crew,Trade,Pred\n10,8,2,F,\n20,12,3,F,10\n30,1,,F,20\n";
  for (const std::string header : {"Man-hours", "LABOUR HRS", "Work (h)", "Mannstunden"}) {
    CHECK(first_value({{"job", fmt::format("Op,{}{}", header, rows)}}, {"instance.time_unit=min"}) == 9 * 60);
  }
  CHECK(first_value({{"job", "Op,Man-hours" + rows}, {"People", "Name,Trade\nA,F\nB,F\nC,F\n"}}) == 9);
  CHECK(first_value({{"job", "Op,Man-hours,Duration,Crew\n10,8,5,2\n"}}) == 5);
}

TEST_CASE("Crews with headcounts and equipment with quantities are limits") {
  const std::string tasks = "Op,Hours,Crew\n10,3,Fitters\n20,2,Fitters\n30,4,Painters\n";
  for (const char* sheet : {"Crew", "Crews", "Staff", "Trades", "Resources"}) {
    CHECK(first_value({{"Tasks", tasks}, {sheet, "Crew,Headcount\nFitters,1\nPainters,2\n"}}) == 5);
  }
  const std::string lifts =
      GENERATE(as<std::string>{}, "Op,Hours,Trade,Equipment\n10,3,F,Crane\n20,2,F,\"crane, Jig\"\n",
               "Op,Hours,Trade,Crane,Jig\n10,3,F,x,no\n20,2,F,X,x\n");
  for (const char* sheet : {"Equipment", "Tools"}) {
    Files files = {{"Tasks", lifts}, {sheet, "Equipment,Qty\nCrane,1\nJig,2\n"}};
    CAPTURE(describe(files));
    CHECK(first_value(files) == 5);
    CHECK(first_value(files, {"instance.cycle_time=5"}) == 1);
    files["People"] = "Name,Trade\nAna,F\nBen,F\n";
    CHECK(first_value(files) == 5);
    CHECK_THAT(notes_of(files), !mentions("ignored:"));
  }
}

TEST_CASE("Beside takt's own resources, further lists and marks mean what they always have") {
  const Files files = {{"settings", "problem,leveling\ncycle_time,4\nunit_costs,1|10\n"},
                       {"resources", "resource\nF\nE\n"},
                       {"tasks", "task,duration,profile,operators,E\na,4,F,1,\nb,4,,2,x\n"},
                       {"Equipment", "Equipment,Qty\nCrane,many\n"}};
  CHECK(first_value(files) == 21);
  CHECK_THAT(notes_of(files), mentions("Equipment.csv: this table is ignored"));
}

TEST_CASE("A tool or crew that is in no list is said") {
  const Files files = {{"Tasks", "Op,Hours,Trade,Tool\n10,3,F,Crane\n20,2,F,Crame\n"},
                       {"Tools", "Tool,Qty\nCrane,1\n"}};
  CHECK_THAT(notes_of(files), mentions("ignored: Tasks.csv, row 3, column 'Tool': 'Crame' is in no list"));
  CHECK_THAT(refusal({{"Tasks", "Op,Hours,Trade\n10,3,Fitter\n"}, {"Crews", "Crew,Headcount\nFitters,1\n"}}),
             mentions("unknown resource 'Fitter'"));
}

TEST_CASE("A skill matrix has levels, and a trainee does not work alone") {
  Files files = {{"Tasks", "Task,Hours,Skill\na,4,Weld\nb,4,Weld\nc,4,Weld\n"},
                 {"Skills", "Name,Weld,Paint\nAna,O,I\nBen,L,U\nCy,I,\n"}};
  CHECK(first_value(files) == 8);
  CHECK(first_value(files, {"instance.skill_level=U"}) == 12);
  CHECK(first_value(files, {"instance.skill_level=I"}) == 4);
  CHECK_THAT(notes_of(files), !mentions("ignored:"));
  files["People"] = "Name\nAna\nBen\nCy\n";
  CHECK(first_value(files) == 8);
  files["Skills"] = "Name,Weld,Paint\nAna,4,1\nBen,2,3\nCy,1,0\n";
  CHECK_THAT(notes_of(files), !mentions("ignored:"));
  CHECK(first_value(files) == 4);
  CHECK(first_value(files, {"instance.skill_level=3"}) == 12);
  CHECK(first_value({{"Tasks", "Op,Description,Hours\n10,Drill,4\n20,Seal,4\n"},
                     {"Skill matrix", "Name,Drill,Seal\nAna,3,4\nBen,0,\n"}}) == 8);
}

}  // namespace
}  // namespace takt::test
