#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("relieve evens out the fatigue, and ends the episode when it can do no more") {
  const std::vector<std::string> sets = {"instance.takt_time=20", "instance.objective=ergonomics"};
  Rig<LineState> rig(load(kFourOnALine, sets, "moils"), {kErgonomics}, line_plan({"abc", "d"}));
  const double before = rig.value(kErgonomics);
  rig.descend({"relieve"}, 10);
  CHECK(rig->finished());
  CHECK(rig.value(kErgonomics) < before);
  CHECK(rig->stations()[0].load.time == rig->stations()[1].load.time);
}

TEST_CASE("relieve moves a task to an empty station") {
  const std::vector<std::string> sets = {"instance.takt_time=20", "instance.objective=ergonomics"};
  Rig<LineState> rig(load(kFourOnALine, sets, "moils"), {kErgonomics}, line_plan({"abc", "d"}));
  rig->move(3, 0);
  rig->accept();
  rig.descend({"relieve"}, 10);
  CHECK(rig->stations()[0].load.time == rig->stations()[1].load.time);
}

TEST_CASE("relieve stands aside while the line follows an aim") {
  CHECK(Rig<LineState>(load(kFourOnALine), {kLineCost}).find("relieve") == nullptr);
}

}  // namespace
}  // namespace takt::test
