#include "operators/schedule/level_steps.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// Spends what is left of the budget on levels while the schedule is late. Then, if the budget is hard, it lowers
/// levels until the cost is within it. See LevelSteps.
class LevelFit final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.levels_matter()) return false;
    LevelSteps up(state_, true);
    while (up.should_raise() && up.raise(step.random)) continue;
    LevelSteps down(state_, true);
    while (must_lower() && down.lower(step.random)) continue;
    return up.steps() + down.steps() > 0;
  }

 private:
  bool must_lower() const {
    return !state_.may_overspend() && state_.staffing().cost() > state_.budget() && !state_.out_of_time();
  }
};

}  // namespace

OperatorSpec level_fit_operator() {
  return describe<LevelFit>("level_fit", "raises and lowers levels until their cost is at the aim's budget", {},
                            Role::kAdjustment);
}

}  // namespace takt
