#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("greedy_line fills each station as far as the precedences allow") {
  Files files = kFourOnALine;
  files["equipment"] = "equipment,cost\nhand,1\n";
  files["options"] = "task,equipment,time\na,hand,6\nb,hand,6\nc,hand,4\nd,hand,4\n";
  files["links"] = "from,to\na,b\n";
  CHECK(Rig<LineState>(load(files), {kStations}).value(kStations) == 2);
  files["links"] = "from,to\na,b\nb,c\nc,d\n";
  CHECK(Rig<LineState>(load(files), {kStations}).value(kStations) == 3);
}

TEST_CASE("greedy_line bisects on the cycle time") {
  Files files = kFourOnALine;
  files["settings"] = "problem,caldp\nstations,2\n";
  CHECK(Rig<LineState>(load(files), {kCycleTime}).value(kCycleTime) == 5);
}

}  // namespace
}  // namespace takt::test
