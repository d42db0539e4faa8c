// What a balancer's sheet means, worked by hand.

#include "framework/line/line_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

/// The work of all tasks together, which is the cycle of a line with one station.
double work_of(const std::string& tasks, const std::vector<std::string>& sets = {}) {
  std::vector<std::string> all = {"instance.stations=1"};
  all.insert(all.end(), sets.begin(), sets.end());
  return solved({{"sheet", tasks}}, 100, all).plans.at(0).values[kCycleTime];
}

Values line_values(const Files& files, const std::vector<std::string>& sets = {}) {
  const Result result = solved(files, 20'000, sets);
  CHECK(result.proved);
  return result.plans.at(0).values;
}

TEST_CASE("A time study's time is the mean of its readings, rated and with its allowance") {
  const std::string rating = GENERATE("110", "1.10", "110%");
  const std::string allowance = GENERATE("20", "0.2", "20%");
  const std::string mark = GENERATE("", " %");
  CHECK(work_of(fmt::format("Element,Obs 1 (s),Obs 2 (s),Obs 3 (s),Rating{0},Allowance{0}\nFit,9,,11,{1},{2}\n", mark,
                            rating, allowance)) == Approx(13.2));
}

TEST_CASE("Readings are found under a second row of the header, and beside names without one") {
  CHECK(work_of("No,Description,Observed time (s),,,Rating\n,,1,2,3,\n1,Fit,4,5,6,120\n2,Pack,2,2,2,100\n") ==
        Approx(8));
  CHECK(work_of("Obs 2,Element,Obs 1\n4,Fit,6\n") == Approx(5));
  CHECK(work_of("Element,Obs 1,Obs 2\nFit,4,6\n", {"instance.column.time=Obs 2"}) == Approx(6));
  CHECK(work_of(",c1,c2,c3\nFit,4,5,6\nPack,2,2,5\n") == Approx(8));
  CHECK(work_of("Allowance:,10%\nElement,Cycle 1,Cycle 2\nFit,4,6\n") == Approx(5.5));
  CHECK_THAT(notes_of({{"sheet", "Element,T1,T2,Average time\nFit,4,8,4\n"}}, {"instance.takt_time=9"}),
             mentions("is not the mean of the readings, which is 6"));
  // Here T1 and T2 are tasks, and their columns a matrix of predecessors.
  CHECK(work_of("task,time,T1,T2\nT1,5,0,0\nT2,6,1,0\n") == Approx(11));
}

TEST_CASE("A standard time is not rated again, and a frequency counts once") {
  CHECK(work_of("Op,Time (s),Rating,Std time (s)\n1,10,110,13\n2,10,120,\n", {"instance.allowance=10%"}) ==
        Approx(13 + 13.2));
  CHECK(work_of("Op,Normal time (s),Rating,Allowance\n1,10,150,10%\n") == Approx(11));
  CHECK(work_of("Op,Time (s),Freq\n1,3,8\n2,50,1/10\n3,20,1 in 4\n4,7,\n") == Approx(24 + 5 + 5 + 7));
  CHECK(work_of("Op,Observed time (s),Freq,Std time (s)\n1,3,8,27\n2,3,8,3.5\n") == Approx(27 + 28));
}

TEST_CASE("A bad rating is an error at its cell, and a column of grades is no rating") {
  CHECK_THAT(refusal({{"sheet", "Op,Time,Rating\n1,5,100\n2,5,1100\n3,5,95\n"}}, {"instance.takt_time=60"}),
             mentions("row 3, column 'Rating': '1100' is no rating"));
  CHECK(work_of("Op,Time,Rating\n1,5,A\n2,5,C\n") == 10);
}

TEST_CASE("TMU and centiminutes are units, and a takt time in them stays in them") {
  const Files sheet = {{"sheet", "Op,Time (TMU)\n1,1000\n2,500\n"}};
  CHECK(line_values(sheet, {"instance.takt_time=60"})[kCycleTime] == Approx(54));
  CHECK(line_values(sheet, {"instance.takt_time=1200 s"})[kCycleTime] == Approx(54));
  CHECK(line_values(sheet, {"instance.takt_time=1200"})[kCycleTime] == 1000);
  CHECK(work_of("Op,Time (cmin)\n1,50\n", {"instance.time_unit=s"}) == Approx(30));
}

TEST_CASE("The takt time follows from the demand, however the working time is given") {
  const std::string tasks = "Op,Time (s)\n1,20\n2,20\n";
  const auto takt_note = [&](const std::string& settings, Files files = {}, const std::vector<std::string>& sets = {}) {
    files.insert({{"tasks", tasks}, {"settings", settings}});
    return notes_of(files, sets);
  };
  CHECK_THAT(takt_note("Demand,400\nAvailable time,400 min\nUptime,90%\n"), mentions("takt_time is 54 s"));
  CHECK_THAT(takt_note("Demand,800 pcs/day\nShift length,8 h\nBreaks,30 min\nShifts,2\n"),
             mentions("takt_time is 67.5 s"));
  CHECK_THAT(takt_note("Demand per shift,400\nShift length,8 h\nShifts,2\n"), mentions("takt_time is 72 s"));
  CHECK_THAT(takt_note("Demand per hour,50\n"), mentions("takt_time is 72 s"));
  CHECK_THAT(takt_note("annual_volume,200000\ndays_per_year,250\nshifts_per_day,2\nshift_length,8 h\n"),
             mentions("takt_time is 72 s"));
  CHECK_THAT(
      takt_note("Demand,900\n",
                {{"Shifts", "Shift,Start,End,Break\nEarly,06:00,14:00,10:00-10:30\nLate,14:00,22:00,18:00-18:30\n"}}),
      mentions("takt_time is 60 s"));
  CHECK_THAT(takt_note("Available time,1 h\n",
                       {{"tasks", "Op,A (s),B (s)\n1,20,30\n"}, {"Mix", "Model,Demand\nA,30\nB,10\n"}}),
             mentions("takt_time is 90 s"));
  const std::string both = "takt_time,50\ndemand,60\navailable_time,1 h\n";
  CHECK_THAT(takt_note(both), mentions("is used, though 1 h over a demand of 60 would give 60 s"));
  CHECK_THAT(takt_note(both, {}, {"instance.demand=90"}), mentions("takt_time is 40 s"));
  CHECK_THAT(refusal({{"tasks", tasks}, {"settings", "Demand,400 per week\nAvailable time,8 h\n"}}),
             mentions("is not a number of pieces for a day"));
  CHECK(line_values({{"tasks", tasks}}, {"instance.takt_time=42", "instance.loading=90%"})[kStations] == 2);
}

TEST_CASE("One time with marks, and a row of volumes, make a mixed-model line") {
  const Values values = line_values({{"sheet", "Volume,,30,10\nOp,Time (s),Base,Plus\n1,20,x,x\n2,40,,x\n3,8,x,\n"}},
                                    {"instance.takt_time=60"});
  CHECK(values[kCycleTime] == 20 + 10 + 6);
  CHECK(values[kVariantTime] == 60);
  CHECK(work_of("Op,A,B\nMix,75%,25%\n1,4,8\n") == 5);
  // This is a task called Mix.
  CHECK_THAT(notes_of({{"tasks", "Task,Duration,Crew\nMix,0.5,0.5\n"}}, {"instance.ignore=Crew"}),
             !mentions("variants"));
  CHECK_THAT(refusal({{"sheet", "Mix,,1,1\nOp,Time,A,B\n1,4,x,maybe\n"}}), mentions("column 'B': 'maybe' is no mark"));
  CHECK_THAT(refusal({{"tasks", "task,A\n1,5\n"}, {"variants", "variant,share\nA,1\nB,1\n"}}, {"instance.takt_time=9"}),
             mentions("the column 'B' is missing"));
}

TEST_CASE("Stations with one time are today's line, whatever its zones and its 1s under Workers") {
  const Files today = {
      {"sheet",
       "Station,Zone,Op,Time "
       "(s),Workers,Pred\nST10,front,1,40,1,\nST10,front,2,30,1,1\nST9,rear,3,10,1,\nST20,rear,4,20,1,2\n"}};
  const Values values = line_values(today, {"instance.takt_time=60"});
  CHECK(std::vector{values[kStations], values[kMovedTasks], values[kCycleTime]} == std::vector<double>{3, 1, 50});
  CHECK_THAT(notes_of(today, {"instance.takt_time=60"}),
             mentions("in the order ST9, ST10, ST20") && !mentions("ignored"));
  // A line that works is left as it is, though two stations would do.
  CHECK(line_values(today, {"instance.takt_time=70"})[kMovedTasks] == 0);
  CHECK(line_values(today)[kCycleTime] == 40);
  CHECK_THAT(notes_of({{"sheet", "Station,Op,Time\nTrim,1,4\n,2,4\nFinal,3,4\n,4,4\n"}}),
             mentions("in the order Trim, Final") && mentions("the empty cells below it"));
}

TEST_CASE("Zoning comes from its table, from columns and from non_parallel") {
  const std::string links = "Op,Time,Pred\n1,3,\n2,3,1\n";
  CHECK(line_values({{"tasks", links}, {"non_parallel", "task_a,task_b\n1,2\n"}},
                    {"instance.takt_time=9"})[kStations] == 2);
  CHECK(line_values(
            {{"tasks", "Op,Time,Not with\n1,3,\"2,3\"\n2,3,\n3,3,\n"}, {"zoning", "task_a,task_b,rule\n2,3,apart\n"}},
            {"instance.takt_time=9"})[kStations] == 3);
  CHECK_THAT(refusal({{"tasks", "Op,Time,Same station as\n1,3,7\n2,3,\n"}}, {"instance.takt_time=9"}),
             mentions("row 2, column 'Same station as'"));
  CHECK(line_values({{"tasks", "task,time\n1,3\n2,8\n3,3\n"}, {"precedences", "pairs\n1->2\n2->3\n"}},
                    {"instance.takt_time=9"})[kStations] == 3);
}

TEST_CASE("A bulletin's hand work needs no machine, and its own results bind nothing") {
  const Files bulletin = {
      {"sheet",
       "SL "
       "No,Operation,M/C,SMV,Target/"
       "hr,Manpower\n1,Join,SNLS,0.3,200,2\n2,Trim,Helper,0.2,300,1\n3,Hem,snls,0.3,200,1\n4,Edge,O/L,0.1,600,1\n"}};
  const Values values = line_values(bulletin, {"instance.takt_time=1"});
  CHECK(std::vector{values[kStations], values[kMachineCount]} == std::vector<double>{2, 2});
  CHECK_THAT(notes_of(bulletin, {"instance.takt_time=1"}), !mentions("ignored"));
}

TEST_CASE("Machine time takes fixtures, and no time of the station") {
  const Result result =
      solved({{"sheet", "Op,Manual time (s),Machine time (s)\n1,10,130\n2,20,\n"}}, 100, {"instance.takt_time=60"});
  CHECK(result.plans.at(0).values[kCycleTime] == 30);
  CHECK(number_at(result.plans[0].plan.at("stations").at(0).at("fixtures"), "1") == 3);
}

TEST_CASE("A released line whose settings or tables have one of the new names still opens") {
  const Files old = {
      {"settings", "problem,caldp\ntakt_time,10\nlayout,Hall 3\nparallel,sometimes\ndemand,high\nuptime,good\n"},
      {"tasks", "task,time,fixed\na,6,in March\nb,6,\nc,4,\n"},
      {"variants", "variant,share\nred,1\n"},
      {"zoning", "hall,colour\n3,red\n"}};
  CHECK(first_value(old) == 2);
  CHECK_THAT(refusal(old, {"instance.layout=round"}), mentions("must be straight or u"));
}

}  // namespace
}  // namespace takt::test
