#include "problems/sizing/heuristics.hpp"
#include "problems/sizing/sequence_measures.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

const Files kLine = {{"settings", "problem,sizing\ntakt_time,10\n"},
                     {"stations", "station,feeds\ns1,\ns2,\n"},
                     {"sequence", "variant\nv\n"},
                     {"tasks", "task,station,v\na,s1,10\nb,s1,5\nc,s2,5\nd,s2,10\n"}};

TEST_CASE("Shares give the most even sequence") {
  CHECK(sizing::even_sequence({1, 1}).size() == 2);
  const std::vector<int> sequence = sizing::even_sequence({15, 4, 1});
  REQUIRE(sequence.size() == 20);
  for (int position = 0; position < 20; ++position) CHECK((sequence[position] != 0) == (position % 4 == 3));
  Files files = kLine;
  files.erase("sequence");
  files["variants"] = "variant,share\nv,75%\nw,20%\nx,5%\n";
  files["tasks"] = "task,station,v,w,x\na,s1,1,2,3\n";
  CHECK(array_at(solved(files, 10).plans.at(0).plan, "takts").size() == 20);
}

TEST_CASE("A travelling worker saves one, in the search and in the paper's heuristic") {
  CHECK(solved(kLine, 10, {}, "same-station").plans.at(0).values[0] == 4);
  CHECK(solved(kLine, 10, {}, "sequential-stations").plans.at(0).values[0] == 3);
  CHECK(solved(kLine, 10, {}, "one-traveling-worker").plans.at(0).values[0] == 3);
  CHECK(solved(kLine, 10, {}, "additional-workers").plans.at(0).values[0] == 3);
  CHECK(solved(kLine).status() == "optimal");
}

TEST_CASE("Thirds add up exactly, and the least overrun is seen") {
  Files files = kLine;
  files["tasks"] = "task,station,max_workers,v\na,s1,3,10\nb,s1,3,10\nc,s1,3,10\n";
  CHECK(solved(files).plans.at(0).values[0] == 3);
  CHECK_THAT(join(solved(files, 10, {"instance.takt_time=9.999999"}).reasons, ""),
             mentions("station 's1' overruns the takt time of 9.999999 by 1e-06 with variant 'v'"));
  files["settings"] = "problem,sizing\ndays_per_year,5\nshifts_per_day,2\nshift_length,2\nannual_volume,3\n";
  files["tasks"] = "task,station,max_workers,v\na,s1,3,20\n";
  CHECK(solved(files).plans.at(0).values[0] == 3);
}

TEST_CASE("A sub-assembly station works one takt ahead") {
  const Files files = {{"settings", "problem,sizing\ntakt_time,10\n"},
                       {"stations", "station,feeds\ns1,\ns2,\nsub,s2\n"},
                       {"sequence", "variant\nu\nv\nw\n"},
                       {"tasks", "task,station,u,v,w\na,s1,1,1,1\nb,s2,1,1,1\nc,sub,1,0,1\n"}};
  const Result result = solved(files);
  const json::array& tasks = array_at(array_at(result.plans.at(0).plan, "takts")[0], "tasks");
  CHECK(text_at(tasks[0], "variant") == "v");
  CHECK(text_at(tasks[1], "variant") == "u");
  CHECK(text_at(tasks[2], "variant") == "v");
  CHECK(names_at(tasks[2], "workers").empty());
}

TEST_CASE("Listed times replace the proportional ones, and raise the bound") {
  Files files = kLine;
  files["tasks"] = "task,station,v\na,s1,20\n";
  files["times"] = "task,variant,workers,time\na,v,2,12\na,v,3,10\n";
  const Result result = solved(files);
  CHECK(result.plans.at(0).values[0] == 3);
  CHECK(result.status() == "optimal");
}

TEST_CASE("A takt with nothing to do needs nobody") {
  Files files = kLine;
  files["tasks"] = "task,station,v\na,s1,0\n";
  CHECK(solved(files).plans.at(0).values[0] == 0);
}

TEST_CASE("Searching the sequences can save a worker") {
  // The heavy variant is heavy at the first and the third station, so the even sequence always has it at both.
  const Files files = {{"settings", "problem,sizing\ntakt_time,10\n"},
                       {"stations", "station\ns1\ns2\ns3\n"},
                       {"variants", "variant,share\nheavy,2\nlight,1\nother,1\n"},
                       {"tasks", "task,station,heavy,light,other\na,s1,20,10,10\nc,s3,20,10,10\n"}};
  CHECK(solved(files).plans.at(0).values[0] == 4);
  const Result searched = solved(files, 3000, {"sizing.sequence=search"});
  CHECK(searched.plans.at(0).values[0] == 3);
  CHECK(searched.status() == "optimal");
}

TEST_CASE("Of the sequences that need the fewest workers, the search finds the most even, as the shortlist does") {
  CHECK(sizing::unevenness({0, 1, 0, 1}, 2) == 0);
  CHECK(sizing::unevenness({0, 0, 1, 1}, 2) == 4);
  // The heavy variant costs a worker more wherever it comes twice with three positions between.
  const Files files = {{"settings", "problem,sizing\ntakt_time,10\n"},
                       {"stations", "station\ns1\ns2\ns3\ns4\ns5\n"},
                       {"variants", "variant,share\nheavy,3\nlight,7\nother,2\n"},
                       {"tasks", "task,station,heavy,light,other\na,s1,18,5,5\nc,s5,18,5,5\n"}};
  const Plan listed = solved(files, 300, {"sizing.sequence=shortlist"}).plans.at(0).plan;
  const json::value& first = array_at(listed.at("shortlist"), "sequences").at(0);
  CHECK(number_at(listed.at("shortlist"), "of") == 660);  // 12! / (3! 7! 2!) orders, in 12 rotations each.
  CHECK(std::pair(number_at(first, "lower"), number_at(first, "upper")) == std::pair(3.0, 3.0));
  CHECK(names_at(first, "sequence") == names_at(listed, "sequence"));

  const CheckedPlan searched = solved(files, 300, {"sizing.sequence=search"}).plans.at(0);
  CHECK(searched.values[0] == 3);
  Names variants("variant");
  std::vector<int> order;
  for (const std::string& name : names_at(searched.plan, "sequence")) order.push_back(variants.intern(name));
  CHECK(sizing::unevenness(order, 3) == number_at(first, "unevenness"));
}

TEST_CASE("The search for a sequence follows the user's config") {
  const Files files = {{"settings", "problem,sizing\ntakt_time,10\n"},
                       {"stations", "station\ns1\ns2\ns3\ns4\ns5\n"},
                       {"variants", "variant,share\nheavy,7\nlight,11\nother,5\n"},
                       {"tasks", "task,station,heavy,light,other\na,s1,18,5,7\nb,s3,9,14,3\nc,s5,18,5,5\n"}};
  const auto sequence_by = [&](const std::string& setting) {
    return names_at(solved(files, 50, {"sizing.sequence=search", setting}).plans.at(0).plan, "sequence");
  };
  const std::vector<std::string> usual = sequence_by("search.operators=all");
  CHECK(sequence_by("search.first_temperature=100") != usual);
  // These name operators of the takts, and so leave the search for a sequence as it is.
  CHECK(sequence_by("operator.swap.weight=0") == usual);
  CHECK(sequence_by("search.operators=shift") == usual);
}

TEST_CASE("A shortlist counts rotations once, and is refused where there are too many orders") {
  const auto with_shares = [](const std::string& shares) {
    const Files files = {{"settings", "problem,sizing\ntakt_time,10\n"},
                         {"variants", "variant,share\n" + shares},
                         {"tasks", "task,station,a,b\nx,s1,4,6\n"}};
    return solved(files, 10, {"sizing.sequence=shortlist"}).plans.at(0).plan;
  };
  CHECK(number_at(with_shares("a,3\nb,4\n").at("shortlist"), "of") == 5);
  CHECK_THROWS_WITH(with_shares("a,49\nb,51\n"), mentions("too many orders"));
}

TEST_CASE("The shortest help goes to the one task that saves enough") {
  const Files files = {{"settings", "problem,sizing\ntakt_time,10\nmax_workers,2\n"},
                       {"sequence", "variant\nv\n"},
                       {"tasks", "task,station,v\na,s1,2\nb,s1,2\nc,s1,8\n"}};
  const auto crews = [&](const std::string& preset) {
    const Plan plan = solved(files, 10, {}, preset).plans.at(0).plan;
    std::vector<std::size_t> sizes;
    for (const json::value& task : array_at(array_at(plan, "takts")[0], "tasks")) {
      sizes.push_back(array_at(task, "workers").size());
    }
    return sizes;
  };
  CHECK(crews("additional-workers") == std::vector<std::size_t>{2, 2, 1});
  CHECK(crews("additional-workers-shortest") == std::vector<std::size_t>{1, 1, 2});
}

TEST_CASE("No heuristic beats a search that does not start from them, and rotation evens the load") {
  const int seed = GENERATE(1, 2, 3);
  Job job = generated("sizing", 40, seed, {"operator.heuristics.weight=0"});
  const Result result = solve(job, iterations(4000));
  CHECK(std::ranges::count(result.operators, "heuristics", &OperatorRecord::name) == 0);
  const CheckedPlan& best = result.plans.at(0);
  const json::value& workload = best.plan.at("workload");
  CHECK(number_at(workload.at("after_rotation"), "spread") < number_at(workload.at("before_rotation"), "spread"));
  for (const std::string& name : sizing::heuristic_names()) {
    Job other = generated("sizing", 40, seed, {"sizing.draws=5"}, name);
    CHECK(solve(other, iterations(10)).plans.at(0).values[0] >= best.values[0]);
  }
}

/// Three stations of two thirds of a takt: two workers must share one of them.
const Files kThirds = {{"settings", "problem,sizing\ntakt_time,12\nmax_workers,1\n"},
                       {"sequence", "variant\nv\n"},
                       {"tasks", "task,station,v\na,s1,4\nb,s1,4\nc,s2,4\nd,s2,4\ne,s3,4\nf,s3,4\n"}};

TEST_CASE("Moves stand anywhere in the order, or on a front") {
  const auto values = [](const std::string& goal) {
    const Values found = solved(kThirds, 3000, {"instance.objective=" + goal}).plans.at(0).values;
    return std::pair(found[0], found[2]);
  };
  CHECK(values("workers") == std::pair(2.0, 2.0));
  CHECK(values("workers|moves") == std::pair(2.0, 2.0));
  CHECK(values("moves") == std::pair(3.0, 0.0));
  CHECK(solved(kThirds, 3000, {"instance.objective=moves|workers"}).status() == "optimal");
  const Result front = solved(kThirds, 3000, {"instance.pareto=workers|moves"});
  REQUIRE(front.plans.size() == 2);
  CHECK(front.plans[0].values[2] == 2);
  CHECK(front.plans[1].values[0] == 3);
  CHECK_THAT(refusal(kThirds, {"instance.pareto=workers|worker_takts"}), mentions("put moves on the front"));
}

TEST_CASE("Walking takes time, and can cost a worker") {
  CHECK(solved(kThirds, 3000, {"instance.walk_time=0.5"}).plans.at(0).values[0] == 3);
  CHECK(solved(kThirds, 3000, {"instance.walk_time=0.5", "instance.takt_time=12.5"}).plans.at(0).values[0] == 2);
  Files files = kLine;
  files["settings"] += "walk_time,1\n";
  CHECK_THAT(
      broken_by(
          files,
          R"({"takts": [{"tasks": [{"task": "a", "start": 0, "workers": [1, 2]}, {"task": "b", "start": 5, "workers": [1]},
                                                        {"task": "c", "start": 0, "workers": [3]}, {"task": "d", "start": 5, "workers": [2, 3]}]}]})"),
      mentions("worker 2 has 0 to go from station 's1' to station 's2' at 5, and the walk_time is 1"));
}

TEST_CASE("Every heuristic's plan can be walked") {
  for (const std::string& name : sizing::heuristic_names()) {
    Job job = generated("sizing", 20, 1, {"sizing.draws=2", "instance.walk_time=7"}, name);
    CHECK(job.problem->check(solve(job, iterations(10)).plans.at(0).plan).broken_count == 0);
  }
}

TEST_CASE("The sizing checker names each broken rule") {
  const std::string broken = broken_by(
      kLine,
      R"({"takts": [{"tasks": [{"task": "a", "start": 0, "end": 5, "workers": [1, 2]}, {"task": "b", "start": 4, "workers": [2]},
                                                                    {"task": "c", "start": 0, "end": 4, "workers": [3]}, {"task": "d", "start": 4, "workers": [3]}]}]})");
  CHECK_THAT(broken, mentions("takt 1: task 'b' starts at 4, before station 's1' is ready for it at 5"));
  CHECK_THAT(broken, mentions("task 'c' lasts 4, but takes 5"));
  CHECK_THAT(broken, mentions("task 'd' ends at 14, 4 after the takt time"));
  CHECK_THAT(broken, mentions("worker 2 does 'a' and 'b' at once"));
}

}  // namespace
}  // namespace takt::test
