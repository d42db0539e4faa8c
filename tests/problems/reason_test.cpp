// The minimal set of tasks and rules that an instance without a plan is explained by.

#include "tests/support/catch.hpp"
#include "tests/support/shop_floor.hpp"
#include "tests/support/station.hpp"

namespace takt::test {
namespace {

using Lines = std::vector<std::string>;

/// What follows the line that announces a minimal set.
Lines minimal_set(const Files& files) {
  const Result result = solved(files, 200);
  REQUIRE(result.status() == "infeasible");
  const auto heading = std::ranges::find_if(result.reasons, [](const std::string& line) {
    return line.ends_with("without any one of them the others can:");
  });
  return heading == result.reasons.end() ? Lines() : Lines(heading + 1, result.reasons.end());
}

TEST_CASE("A reason gives a capacity as it was typed, though crews come in pairs") {
  const auto reason = [](const std::string& resource) {
    return solved({{"settings", "problem,leveling\ncycle_time,10\n"},
                   {"resources", "resource,kind,capacity\nfit," + resource},
                   {"tasks", "task,duration,fit\na,6,2\nb,6,2\n"}})
        .reasons.at(0);
  };
  CHECK_THAT(reason(",1"), mentions("needs 2 of resource 'fit', which has room for 1"));
  CHECK_THAT(reason(",3"), mentions("its capacity of 3, of which its tasks can use 2, gives"));
  CHECK_THAT(reason("consumable,3"), mentions("at least 4 of resource 'fit', which has 3"));
}

TEST_CASE("Two tasks pinned on one person are picked out of many") {
  Files files = {{"settings", "problem,assignment\nhorizon,500\n"},
                 {"operators", "operator,skill\nann,fit\nbo,fit\ncy,fit\n"},
                 {"tasks", "task,duration,skill,start,crew,predecessors\nseal,3,fit,5,bo,\n"}};
  for (int task = 0; task < 40; ++task) files["tasks"] += fmt::format("t{},2,fit,,,seal\n", task);
  files["tasks"] += "paint,3,fit,7,bo,\n";
  CHECK(minimal_set(files) == Lines{"task 'seal' takes 3 with 1 'fit'", "task 'paint' takes 3 with 1 'fit'",
                                    "'seal' is pinned to start at 5", "'paint' is pinned to start at 7",
                                    "the crew of 'seal' has 'bo'", "the crew of 'paint' has 'bo'"});
}

TEST_CASE("A reason names the set-up, the calendar and the staff that it needs, and no limit that it does not") {
  const Files files = {{"settings", "problem,assignment\n"},
                       {"operators", "operator,skill,calendar\nann,fit,early\nbo,paint,\n"},
                       {"calendars", "calendar,start,end\nearly,0,8\n"},
                       {"setups", "from,to,time\nwing,tail,3\ntail,wing,1\n"},
                       {"limits", "method,limit\nlift,100\n"},
                       {"tasks",
                        "task,duration,skill,group,predecessors,ergo:lift\n"
                        "a,3,fit,wing,,1\nb,3,fit,tail,a,1\nc,3,paint,tail,a,1\n"}};
  CHECK(minimal_set(files) == Lines{"task 'a' takes 3 with 1 'fit'", "task 'b' takes 3 with 1 'fit'",
                                    "'b' starts after 'a' ends", "the set-up from group 'wing' to 'tail' takes 3",
                                    "the calendar 'early' sets the shifts of 'ann'",
                                    "nobody has the skill 'fit' but 'ann'"});
}

TEST_CASE("A station's reason names its tasks, area and cycle") {
  const Files files = {{"settings", "problem,leveling\ncycle_time,10\n"},
                       {"resources", "resource,capacity\nfitter,9\n"},
                       {"areas", "area,capacity\ncabin,3\n"},
                       {"tasks",
                        "task,duration,profile,operators,area\n"
                        "a,4,fitter,2,cabin\nb,1,fitter,1,cabin\nc,4,fitter,2,cabin\nd,4,fitter,2,cabin\n"}};
  CHECK(minimal_set(files) == Lines{"task 'a' takes 4 with 2 'fitter'", "task 'c' takes 4 with 2 'fitter'",
                                    "task 'd' takes 4 with 2 'fitter'",
                                    "area 'cabin', the place of 'a', 'c', 'd', has room for 3 operators",
                                    "all ends within the cycle_time of 10"});
}

TEST_CASE("With all rules mixed, every instance without a plan gets a reason") {
  int explained = 0;
  for (int seed = 0; seed < brute_force_seeds(120); ++seed) {
    const Files files = seed % 2 == 0 ? random_station(seed, 6) : random_shop_floor(seed, 5, 3, 6);
    INFO(describe(files));
    const Result result = solved(files, 10, {}, "exact");
    if (result.status() != "infeasible") continue;
    CHECK(result.reasons != Lines{"an exhaustive search ruled out every plan"});
    explained += join(result.reasons, "\n").find("the others can:") != std::string::npos ? 1 : 0;
  }
  CHECK(explained >= 2);
}

}  // namespace
}  // namespace takt::test
