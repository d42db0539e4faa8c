// What a balancer expects back, and what is said when the rules cannot hold.

#include "framework/line/line_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

std::string why_no_line(const std::string& settings, const std::string& tasks, const std::string& zoning = "") {
  const Result result = solved({{"settings", "problem,line\ntime_unit,s\ntakt_time,60\n" + settings},
                                {"tasks", tasks},
                                {"zoning", "task_a,task_b,rule\n" + zoning}});
  CHECK(result.status() == "infeasible");
  return join(result.reasons, "\n");
}

TEST_CASE("Rules that cannot hold together are named by their elements") {
  const std::string three = "task,name,time,predecessors\n1,Glue,20,\n2,Wipe,25,1\n3,Press,20,2\n";
  CHECK_THAT(why_no_line("", "task,name,time\n1,Leak test,95\n"),
             mentions("Leak test (task '1') takes 95 s") &&
                 mentions("2 stations side by side, add --set instance.parallel=long"));
  CHECK_THAT(
      why_no_line("", three, "1,3,together\n"),
      mentions("Glue (task '1'), Wipe (task '2'), Press (task '3') must share a station") && mentions("take 65 s"));
  CHECK_THAT(why_no_line("", three, "1,2,together\n2,1,apart\n"),
             mentions("Wipe (task '2') and Glue (task '1') must be apart, but"));
  CHECK_THAT(
      why_no_line("",
                  "task,name,time,predecessors,station,fixed\n1,Glue,5,,2,true\n2,Wipe,5,1,2,\n3,Press,5,2,1,true\n"),
      mentions("Press (task '3') is fixed at station 1, but must follow Glue (task '1'), which is fixed at station 2"));
  CHECK_THAT(why_no_line("", "task,time,machine\n1,5,press\n2,5,drill\n", "1,2,together\n"),
             mentions("need the machines 'press', 'drill'"));
}

TEST_CASE("A conflict that only the search finds is cut down to the rules that make it") {
  const std::string reasons = why_no_line("",
                                          "task,name,time,predecessors,station,fixed\n1,Load,40,,1,true\n2,Weld,40,1,1,"
                                          "\n3,Test,40,2,2,true\n4,Pack,5,3,3,true\n",
                                          "1,4,apart\n");
  CHECK_THAT(reasons, mentions("Test (task '3') is fixed at station 2"));
  CHECK_THAT(reasons, !mentions("Pack"));
}

TEST_CASE("A list gets the fewest stations, then the shortest cycle, then the most even loads") {
  const Result result =
      solved({{"tasks", "task,time\na,9\nb,4\nc,4\nd,1\ne,1\n"}}, 5000, {"instance.takt_time=9", "instance.order=any"});
  CHECK(result.proved);
  std::vector<std::size_t> sizes;
  for (const json::value& station : array_at(result.plans.at(0).plan, "stations"))
    sizes.push_back(array_at(station, "tasks").size());
  std::ranges::sort(sizes);
  CHECK(sizes == std::vector<std::size_t>{1, 2, 2});
}

TEST_CASE("Means in sevenths tie exactly, so that the next objective decides") {
  // Both ways to cut the sequence have a longest mean of 13/7, but B then takes 12 or 13.
  const Files files = {{"settings", "stations,2\n"},
                       {"variants", "variant,share\nA,600\nB,100\n"},
                       {"tasks", "task,A,B\na,1,6\nb,0,1\nc,0,6\nd,0,6\n"}};
  const Result result = solved(files);
  CHECK(result.proved);
  CHECK(result.plans.at(0).values[kCycleTime] == Approx(13.0 / 7).epsilon(1e-13));
  CHECK(result.plans.at(0).values[kVariantTime] == 12);
}

TEST_CASE("On a front, ties go to fewer stations") {
  // Two stations by hand cost as much as one with a cobot, and the first task sets the ergonomics either way.
  const Files files = {
      {"settings", "problem,caldp\ntakt_time,10\n"},
      {"tasks", "task,predecessors\na,\nb,a\nc,b\n"},
      {"equipment", "equipment,cost\nhand,1\ncobot,2\n"},
      {"options", "task,equipment,time,load\na,hand,10,0.9\nb,hand,6,0\nc,hand,6,0\nb,cobot,5,0\nc,cobot,5,0\n"}};
  Job job = load(files);
  SolveHooks hooks;
  hooks.start =
      parse_json(R"({"stations": [{"equipment": "hand", "tasks": ["a"]}, {"equipment": "hand", "tasks": ["b"]},
                                            {"equipment": "hand", "tasks": ["c"]}]})",
                 "start")
          .as_object();
  const Result result = solve(job, iterations(5000), hooks);
  REQUIRE(result.plans.size() == 1);
  CHECK(result.plans[0].values[kLineCost] == 3);
  CHECK(result.plans[0].values[kStations] == 2);
}

TEST_CASE("The walk across a U counts only at a station that works on both sides") {
  const Files cell = {{"settings", "problem,line\ntakt_time,10\nlayout,u\n"},
                      {"tasks", "task,time,predecessors\na,4,\nb,9,a\nc,4,b\n"}};
  CHECK(first_value(cell, {"instance.walk_time=2"}) == 2);
  CHECK(first_value(cell, {"instance.walk_time=3"}) == 3);
  CHECK_THAT(broken_by(cell, R"({"stations": [{"tasks": ["a", "c"]}, {"tasks": ["b"]}]})"),
             mentions("task 'c' is on station 1 on the way in, before its predecessor 'b'"));
  CHECK(broken_by(cell, R"({"stations": [{"tasks": ["a", "c"], "way_out": ["c"]}, {"tasks": ["b"]}]})").empty());
}

TEST_CASE("No station walks across the U without need, though that would even the loads") {
  const Files cell = {{"settings", "problem,line\ntakt_time,10\nlayout,u\n"}, {"tasks", "task,time\na,10\nb,2\nc,2\n"}};
  const Result result = solved(cell, 3000, {GENERATE("instance.walk_time=0", "instance.walk_time=3")});
  for (const json::value& station : array_at(result.plans.at(0).plan, "stations")) {
    const std::vector<std::string> way_out = names_at(station, "way_out");
    CHECK((way_out.empty() || way_out == names_at(station, "tasks")));
  }
}

TEST_CASE("The checker names each of a plant's rules") {
  const Files files = {{"settings", "problem,line\ntakt_time,10\noverload,10%\nparallel,long\n"},
                       {"tasks", "task,A,B,station,fixed,machine\na,2,9,1,true,saw\nb,2,3,2,,drill\nc,15,15,3,,\n"},
                       {"variants", "variant,share\nA,1\nB,1\n"},
                       {"zoning", "task_a,task_b,rule\na,b,apart\nb,c,together\n"}};
  const std::string broken = broken_by(
      files,
      R"({"stations": [{"station": 2, "tasks": ["a", "b"], "way_out": ["b"]}, {"station": 2, "copies": 3, "tasks": ["c"]}]})");
  for (const char* rule :
       {"only a line with layout=u", "needs the machines 'saw', 'drill'",
        "takes 12 for the variant 'B', and the overload allows 11", "positions must rise",
        "are 3, and its longest task needs 2", "is fixed at station 1", "must be apart", "must be together"}) {
    CHECK_THAT(broken, mentions(rule));
  }
}

}  // namespace
}  // namespace takt::test
