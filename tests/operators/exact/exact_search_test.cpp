#include "tests/support/rig.hpp"
#include "tests/support/shop_floor.hpp"
#include "tests/support/station.hpp"

namespace takt::test {
namespace {

const std::vector<std::string> kWithoutExact = {"operator.exact_search.weight=0", "operator.exact_repair.weight=0"};

/// What one run claims must leave room for the plans of another.
void check_claims(const Result& claims, const Result& other, int objective) {
  CHECK_THAT(text_of(claims.notes), !mentions("fault"));
  if (other.plans.empty()) return;
  CHECK(claims.status() != "infeasible");
  CHECK(claims.bounds[objective] <= other.plans[0].values[objective] + 1e-9);
}

TEST_CASE("No proof on a station excludes a plan that the annealing finds") {
  int proved = 0;
  const int seeds = brute_force_seeds(60);
  for (int seed = 0; seed < seeds; ++seed) {
    const int objective = seed % 2;
    Files files = random_station(seed, 9);
    std::string& settings = files["settings"];
    settings =
        settings.substr(0, settings.find("pareto")) + (objective == kCost ? "objective,cost" : "objective,makespan");
    INFO(describe(files));
    const Result exact = solved(files, 200, {}, "exact");
    check_claims(exact, solved(files, 300, kWithoutExact), objective);
    proved += exact.proved ? 1 : 0;
  }
  CHECK(proved == seeds);
}

TEST_CASE("No proof on the shop floor excludes a plan whose starts lie between the ticks") {
  int better_between = 0;
  const int seeds = brute_force_seeds(64);
  for (int seed = 0; seed < seeds; ++seed) {
    Files files = random_shop_floor(seed, 4, 3, 14);
    if (seed % 3 == 0) files["limits"] = "method,limit,window\nm,3,3\n";
    INFO(describe(files));
    Job job = load(files, {}, "exact");
    const int objective = job.problem->goal().order[0];
    const Result whole = solve(job, iterations(40));
    // A set-up that is never owed, but makes the ticks four times as fine.
    files["tasks"] += "none,0,a,9,1,,,,,,,\n";
    files["setups"] += "9,9,0.25\n";
    const Result fine = solved(files, 40, {}, "exact");
    check_claims(whole, fine, objective);
    if (fine.plans.empty()) continue;
    better_between += whole.plans.empty() || fine.plans[0].values[objective] < whole.plans[0].values[objective] - 1e-9;
  }
  if (seeds == 64) CHECK(better_between > 0);
}

TEST_CASE("An objective that is left out, or only bounded, is not proved by a bound from elsewhere") {
  // Too many tasks for switches to be encoded.
  const std::string objective = GENERATE("switches", "sum_max", "mdi", "spread");
  const auto run = [&](std::vector<std::string> sets, const std::string& config) {
    sets.push_back("instance.objective=" + objective);
    Job job = generated("assignment", 130, 1, sets, config);
    return std::pair(solve(job, iterations(config.empty() ? 1500 : 12)), job.problem->goal().order[0]);
  };
  const auto [exact, place] = run({}, "exact");
  check_claims(exact, run(kWithoutExact, "").first, place);
  CHECK_FALSE(exact.proved);
}

TEST_CASE("A rest of half a tick is not ruled out, and one of a whole tick is proved") {
  Files files = {{"settings", "problem,assignment\n"},
                 {"operators", "operator\nann\n"},
                 {"tasks", "task,duration,ergo:lift\na,2,2\nb,2,2\n"},
                 {"limits", "method,limit,window\nlift,7,4\n"}};
  const Result half = solved(files, 200);
  CHECK(half.status() == "feasible");
  CHECK(half.bounds[kCrewMakespan] <= 4.5);
  files["limits"] = "method,limit,window\nlift,6,4\n";
  const Result whole = solved(files, 200);
  CHECK(whole.status() == "optimal");
  CHECK(whole.plans.at(0).values[kCrewMakespan] == 5);
}

TEST_CASE("With repeating shifts and no horizon, a cost is still proved") {
  // The cheap operators work one tick in a thousand.
  const Files files = {{"settings", "problem,assignment\nobjective,cost\n"},
                       {"operators", "operator,calendar,cost\nann,,5\nbo,rare,1\ncy,rare,1\n"},
                       {"calendars", "calendar,start,end,every\nrare,0,1,1000\n"},
                       {"tasks", "task,duration,operators\na,3,2\nb,2,1\n"}};
  const Result result = solved(files, 500);
  CHECK(result.plans.at(0).values[assignment::kCrewCost] == 2);
  CHECK(result.status() == "optimal");
}

TEST_CASE("The exact search proves tardiness, with targets between the ticks") {
  // In the order b, a they are late by 0.5 at weight 3 and by 2.5; in the other, by 0.5 and by 4.5 at weight 3.
  const Result result = solved({{"settings", "problem,leveling\nobjective,tardiness\n"},
                                {"resources", "resource,capacity\nr,1\n"},
                                {"tasks", "task,duration,r,target,weight\na,4,1,3.5,1\nb,2,1,1.5,3\n"}});
  CHECK(result.status() == "optimal");
  CHECK(result.plans.at(0).values[2] == 4);
}

TEST_CASE("The bound sees which modes can be afforded together") {
  // Each task takes both fitters for 4, or for 1 with a kit. There are kits for half of them.
  Files files = {{"settings", "problem,leveling\n"},
                 {"resources", "resource,kind,capacity\nfitter,,2\nkit,consumable,20\n"},
                 {"tasks", "task\n"},
                 {"modes", "task,duration,fitter,kit\n"}};
  for (int task = 0; task < 40; ++task) {
    files["tasks"] += fmt::format("{}\n", task);
    files["modes"] += fmt::format("{0},4,2,0\n{0},1,2,1\n", task);
  }
  CHECK(solved(files, 3, {}, "exact").bounds[kMakespan] == 100);
}

TEST_CASE("A takt that needs more workers than its work is proved to") {
  // Three tasks of 6 are the work of two workers, but no worker can do two of them.
  const Result result = solved({{"settings", "problem,sizing\ntakt_time,10\nmax_workers,1\n"},
                                {"stations", "station\ns1\ns2\ns3\n"},
                                {"sequence", "variant\nv\nv\n"},
                                {"tasks", "task,station,v\na,s1,6\nb,s2,6\nc,s3,6\n"}});
  CHECK(result.status() == "optimal");
  CHECK(result.bounds[0] == 3);
  CHECK(result.bounds[1] == 6);
}

TEST_CASE("Bounds that creep round a loop of lags end the exact search, and not the run") {
  // In turn, either order breaks the link by one tick in a thousand million.
  const Result result = solved({{"settings", "problem,assignment\nhorizon,10000\n"},
                                {"operators", "operator\nann\n"},
                                {"tasks", "task,duration\na,0.000002\nb,0.000002\n"},
                                {"links", "from,to,type,min_lag,max_lag\na,b,SS,-0.000001,0.000001\n"}},
                               20, {}, "exact");
  CHECK(result.plans.empty());
}

}  // namespace
}  // namespace takt::test
