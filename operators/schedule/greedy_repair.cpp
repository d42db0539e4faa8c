#include "operators/schedule/freeing.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// Serial schedule generation (Kolisch 1996) of the freed tasks among those that stay, in the order of a RepairOrder.
/// It costs a fit for each mode of each, and gives up, as a guess, on a task that would be too late.
class GreedyRepair final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const double urgency = urgency_ * step.random.unit() * step.random.unit();
    const Time most_late = state_.most_lateness(step.threshold);
    for (const RepairOrder::Item& item : order_.arrange(state_, step.random)) {
      if (!put_cheapest(state_, item.task, std::min(item.last_end, state_.latest(item.task).end + most_late),
                        urgency)) {
        return false;
      }
    }
    return state_.settle(step.threshold);
  }

 private:
  double urgency_ = section_.real("urgency");
  RepairOrder order_;
};

}  // namespace

OperatorSpec greedy_repair_operator() {
  return describe<GreedyRepair>(
      "greedy_repair", "puts freed tasks back by a priority rule, each at its first place and in its best mode",
      {Parameter::real("urgency", 0.05, 0, 100,
                       "how much an earlier end is worth against a mode that uses fewer resources")
           .tuned(0.005, 1)},
      Role::kRepair);
}

}  // namespace takt
