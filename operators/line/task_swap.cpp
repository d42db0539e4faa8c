#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// The swap of line balancing (Scholl and Voß 1996). Its overload is known exactly before anything changes, in O(the
/// tasks' links).
class TaskSwap final : public OperatorOn<LineState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int task = state_.pick_task(focus_, step.random);
    const int from = state_.station_of(task);
    const int to = state_.pick_station_for(task, step.random);
    if (to < 0 || state_.stations()[to].tasks.empty()) return false;
    const int other = step.random.pick(state_.stations()[to].tasks);
    if (!state_.can_swap(task, other) || state_.overload_after(task, to, other) > step.threshold) return false;
    state_.move(task, to);
    state_.move(other, from);
    return true;
  }

 private:
  double focus_ = section_.real("focus");
};

}  // namespace

OperatorSpec task_swap_operator() {
  return describe<TaskSwap>(
      "swap", "exchanges two tasks between their stations",
      {Parameter::real("focus", 0.2, 0, 1, "how often one comes from an overloaded station").tuned(0, 0.8)});
}

}  // namespace takt
