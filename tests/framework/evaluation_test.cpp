#include "framework/search/subproblem.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

TEST_CASE("Asking for the values changes nothing, and consolidating does") {
  Rig<ScheduleState> rig(load(kTwoTrades), {kCost});
  REQUIRE(rig->justify(kInfinity));
  rig->accept();
  const std::int64_t effort = rig->effort();
  CHECK(rig->values().has_value());
  CHECK(rig->is_mirrored());
  CHECK(rig->effort() == effort);
  rig->consolidate();
  CHECK_FALSE(rig->is_mirrored());
}

TEST_CASE("Each state notices a change that was accepted without being evaluated") {
  Rig<ScheduleState> schedule(load(kLeanOrFast), {kMakespan}, kBothFast);
  schedule->set_mode(0, 0);
  schedule->accept();
  CHECK_THAT(schedule->inconsistency(), mentions("task 0 has not the times of its mode"));

  Rig<CrewState> crews(load(kTwoGroups), {kCrewMakespan}, crews_plan("ppqq"));
  crews->replace(0, 0, 1);
  crews->accept();
  CHECK_THAT(crews->inconsistency(), mentions("two tasks at once"));

  Rig<LineState> line(load(kFourOnALine), {kLineCost}, line_plan({"ac", "bd"}));
  line->replace(0, 1, {{0, {line->stations()[0].tasks[0]}}});
  CHECK_THAT(line->inconsistency(), mentions("exactly one station"));
}

TEST_CASE("A state that calls a good plan invalid disagrees with the checker") {
  Rig<ScheduleState> rig(load(kShortAndLong), aim_at(kMakespan, {{kMakespan, 5}}), kLongLast);
  CHECK(disagreement(rig.job(), aim_at(kMakespan, {{kMakespan, 5}}), *rig).empty());
  CHECK_THAT(disagreement(rig.job(), aim_at(kMakespan, {{kMakespan, 7}}), *rig), mentions("taken for invalid"));
}

class SumOfEnds final : public ScheduleCriterion {
 public:
  double value(const ScheduleState& state) const override {
    Time sum = 0;
    for (int task = 0; task < state.size(); ++task) {
      sum += state.is_mirrored() ? state.deadline() - state.times(task).start : state.times(task).end;
    }
    return state.model().grid.value(sum);
  }
  double most_gain() const override { return 10; }
};

TEST_CASE("An objective that is passed to the schedule state is pursued, and held") {
  // Beside the long task, the short ones end at 1, 2, 3 and 4. With one before it, at 1, 1, 2 and 3, and it at 5.
  Files files = kShortAndLong;
  files["tasks"] = "task,duration,r\na,1,1\nb,1,1\nc,1,1\nd,1,1\nlong,4,1\n";
  Rig<ScheduleState> rig(load(files), {kMakespan});
  const SumOfEnds ends;
  const auto best = [&](std::vector<int> order) {
    const Subproblem problem({{{"cost"}, {"makespan"}, {"ends"}}, std::move(order)}, [&](const Config& config) {
      auto state = std::make_unique<ScheduleState>(rig->model(), config);
      state->add_objective(2, ends);
      return state;
    });
    const Values values = search(problem, rig.job().operators, rig.job().config, iterations(1500)).archive[0].values;
    return std::pair(values[kMakespan], values[2]);
  };
  CHECK(best({kMakespan, 2}) == std::pair(4.0, 14.0));
  CHECK(best({2, kMakespan}) == std::pair(5.0, 12.0));
}

/// The end of the first task.
class FirstEnd final : public CrewCriterion {
 public:
  Basis basis() const override { return Basis::kOther; }
  double value(const CrewTotals& totals) const override { return totals.model.grid.value(totals.times[0].end); }
  double energy(const CrewTotals& totals) const override { return totals.times.empty() ? 0 : value(totals); }
  double overshoot(const CrewTotals& totals, double limit) const override {
    return std::max(0.0, energy(totals) + 1 - limit);
  }
};

TEST_CASE("An objective that is passed to the crew state is pursued") {
  Files files = kTwoGroups;
  files["tasks"] = "task,duration,skill,operators\nshort,1,s,2\nlong,3,s,2\nlonger,4,s,2\n";
  Rig<CrewState> rig(load(files), {kCrewMakespan});
  REQUIRE(rig->times(0).end == 8);
  const FirstEnd first_end;
  const std::vector<const CrewCriterion*> criteria = {&first_end};
  CrewModel model = rig->model();
  model.criteria = criteria;
  const Subproblem problem({{{"first end"}}, {0}},
                           [&](const Config& config) { return std::make_unique<CrewState>(model, config); });
  CHECK(search(problem, rig.job().operators, rig.job().config, iterations(300)).archive[0].values[0] == 1);
}

}  // namespace
}  // namespace takt::test
