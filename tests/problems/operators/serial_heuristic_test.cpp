#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

TEST_CASE("serial_heuristic gives one order whatever the seed, and raises a level until all is on time") {
  const auto plan = [](int seed) {
    Rig<ScheduleState> rig(generated("leveling", 40, 1, {"instance.objective=makespan"}, "serial"), {kMakespan}, "",
                           seed);
    return std::vector<int>(rig->list().begin(), rig->list().end());
  };
  CHECK(plan(1) == plan(2));
  // Three tasks of 3 in a cycle of 5: their work fits two fitters, but no two of them fit one.
  const Files files = {{"settings", "problem,leveling\ncycle_time,5\n"},
                       {"resources", "resource\nr\n"},
                       {"tasks", "task,duration,r\na,3,1\nb,3,1\nc,3,1\n"}};
  const Result result = solved(files, 10, {}, "serial");
  CHECK(result.plans.at(0).values[kCost] == 3);
  REQUIRE(result.operators.size() == 1);
  CHECK(result.operators[0].name == "serial_heuristic");
}

TEST_CASE("serial_heuristic moves a latest start up when the resources are taken there") {
  // By the links, c (latest start 6) goes before b (7). Once the pinned task holds the crane from 3 on, b must start
  // at 0, and c can follow it.
  const Files files = {{"settings", "problem,leveling\ncycle_time,10\nobjective,makespan\n"},
                       {"resources", "resource,capacity\ncrane,1\nfitter,1\n"},
                       {"tasks", "task,duration,crane,fitter,start\npinned,7,1,,3\nb,3,1,1,\nc,4,,1,\n"}};
  CHECK(solved(files, 10, {}, "serial").plans.size() == 1);
  CHECK(solved(files, 10, {"operator.serial_heuristic.priorities=links"}, "serial").plans.empty());
}

}  // namespace
}  // namespace takt::test
