#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// The mode change of multi-mode scheduling (Hartmann 2001), with named crews: a smaller crew loses random members, and
/// a larger one is completed by the decoder's dispatching rule. It costs a decoding from that task on.
class CrewSize final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return !state.model().pooled.flexible_tasks.empty(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    Random& random = step.random;
    const CrewModel& model = state_.model();
    const int task = random.chance(focus_) ? state_.pressing_task(random) : random.pick(model.pooled.flexible_tasks);
    const int mode = random.below(model.mode_count(task));
    if (mode == state_.seating().mode_numbers()[task]) return false;
    state_.set_mode(task, mode);
    return state_.regenerate(step.threshold);
  }

 private:
  double focus_ = section_.real("focus");
};

}  // namespace

OperatorSpec crew_size_operator() {
  return describe<CrewSize>(
      "crew_size", "gives a task another mode, and so a crew of another size",
      {Parameter::real("focus", 0.3, 0, 1, "how often the task is one that is late or holds one up").tuned(0, 0.8)});
}

}  // namespace takt
