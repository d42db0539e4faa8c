#include "operators/crew/crew_namer.hpp"

#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("The namer exchanges two routes where its first choice took the one who is needed") {
  // q is the less wanted, and so gets a; but only q can do b.
  Files files = kTwoGroups;
  files["operators"] = "operator,skill\np,s|u\nq,s|t\n";
  files["tasks"] = "task,duration,skill\na,2,s\nb,1,t\nc,5,u\n";
  const Rig<CrewState> rig(load(files), {kCrewMakespan});
  CrewNamer namer(rig->model());
  Random random(1);
  CrewSolution solution;
  solution.times = {{0, 2}, {1, 2}, {2, 7}};
  REQUIRE(namer.name(solution, 2, 0, random));
  CHECK(solution.seats == std::vector{0, 1, 0});
  solution.times[2] = {1, 6};
  CHECK_FALSE(namer.name(solution, 2, 0, random));
  REQUIRE(namer.name(solution, 2, 1, random));
  CHECK(std::ranges::count(solution.seats, -1) == 1);
}

}  // namespace
}  // namespace takt::test
