#include <algorithm>

#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"
#include "operators/schedule/priority_rule.hpp"

namespace takt {
namespace {

/// Schedule first, assign second: it builds a schedule with each skill as a pooled resource, which fills gaps as
/// routes cannot, and dispatches named crews in that order. It costs a few decodings, and is a guess.
class PooledDispatch final : public OperatorOn<CrewState> {
 public:
  PooledDispatch(CrewState& state, const Section& section)
      : OperatorOn(state, section), config_(ScheduleState::parameters()) {
    config_.inherit(section.config());
  }

  bool apply(Step& step) override {
    const CrewModel& model = state_.model();
    ScheduleState pooled(model.pooled, config_);
    // No schedule meets this aim, so each is justified as far as it goes.
    Episode episode{.aim = {kMakespan}, .construction_follows = true};
    episode.aim.below[kMakespan] = model.grid.value(1);
    pooled.begin(episode, step.random);
    PriorityRuleConstruction(pooled, {}).construct(episode.aim, step.random);
    if (pooled.is_mirrored()) pooled.justify(kInfinity);
    state_.spend(pooled.effort());

    std::vector<double> priority(model.size());
    std::vector<int> modes(model.size());
    for (int task = 0; task < model.size(); ++task) {
      modes[task] = model.pooled.modes[pooled.staffing().mode(task)].label;
      priority[task] = static_cast<double>(std::min(pooled.times(task).start, state_.latest(task).start));
    }
    state_.schedule_by(priority, modes);
    return true;
  }

 private:
  Config config_;
};

}  // namespace

OperatorSpec pooled_dispatch_operator() {
  return describe<PooledDispatch>("pooled_dispatch",
                                  "orders the tasks by a schedule with pooled skills, and picks crews in that order",
                                  {}, Role::kConstruction);
}

}  // namespace takt
