#include "problems/sizing/checker.hpp"
#include "problems/sizing/route_state.hpp"
#include "problems/sizing/sizing_state.hpp"
#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

const std::vector<std::string> kForMoves = {"instance.objective=workers|moves", "instance.walk_time=3"};

TEST_CASE("wrap_around moves at most one team for each station") {
  const Files files = {{"settings", "problem,sizing\ntakt_time,12\n"},
                       {"sequence", "variant\nv\n"},
                       {"tasks", "task,station,v\na,s1,3\nb,s1,6\nc,s2,3\nd,s2,6\ne,s3,6\nf,s3,3\ng,s4,6\nh,s4,3\n"}};
  Rig<sizing::SizingState> rig(load(files), aim_at(sizing::kMoves, {{sizing::kWorkers, 4}}));
  const auto& routes = dynamic_cast<const sizing::RouteState&>(rig->part());
  CHECK(routes.workers() == 3);
  CHECK(routes.is_valid());
  CHECK(routes.moves() == 3);
}

TEST_CASE("Each move on routes changes them, and keeps their totals true") {
  const std::string name = GENERATE("boundary_shift", "hand_over", "route_exchange", "stint_shift");
  Rig<sizing::SizingState> rig(generated("sizing", 40, 1, kForMoves), aim_at(sizing::kWorkers));
  const double before = rig->energy();
  int changed = 0;
  rig.sample(name, [&] {
    REQUIRE(rig->inconsistency().empty());
    changed += rig->energy() != before ? 1 : 0;
  });
  CHECK(changed > 0);
}

}  // namespace
}  // namespace takt::test
