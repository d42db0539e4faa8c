#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("pooled_dispatch shares the work out") {
  CHECK(Rig<CrewState>(load(kTwoGroups), {kCrewMakespan}).value(kCrewMakespan) == 4);
}

TEST_CASE("pooled_dispatch follows the user's settings") {
  const auto order = [](const std::string& setting) {
    Rig<CrewState> rig(generated("assignment", 40, 1, {setting, "operator.exact_search.weight=0"}), {kCrewMakespan});
    return std::vector<int>(rig->list().begin(), rig->list().end());
  };
  CHECK(order("schedule.passes=0") != order("schedule.passes=2"));
}

TEST_CASE("The first of two phases follows the user's seed and settings") {
  const auto starts = [](int seed, const std::string& setting) {
    const Job job = generated("assignment", 40, 1, {setting, "instance.objective=makespan"}, "two-phase");
    SearchOptions options = iterations(500);
    options.seed = seed;
    job.problem->analyse(job.config, options.budget);
    return dynamic_cast<const CrewSolution&>(*job.problem->first_phase(job.config, options)).times;
  };
  const std::vector<Span> usual = starts(1, "search.operators=all");
  CHECK((starts(1, "search.operators=regroup") == usual));
  CHECK((starts(2, "search.operators=all") != usual));
  CHECK((starts(1, "search.acceptance=descent") != usual));
}

}  // namespace
}  // namespace takt::test
