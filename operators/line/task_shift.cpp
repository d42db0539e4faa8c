#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// The shift of line balancing (Scholl and Voß 1996), within the stations that the precedences leave. Its overload is
/// known exactly before anything changes, in O(the task's links).
class TaskShift final : public OperatorOn<LineState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int task = state_.pick_task(focus_, step.random);
    const int to = state_.pick_station_for(task, step.random);
    if (to < 0 || state_.overload_after(task, to, -1) > step.threshold) return false;
    state_.move(task, to);
    return true;
  }

 private:
  double focus_ = section_.real("focus");
};

}  // namespace

OperatorSpec task_shift_operator() {
  return describe<TaskShift>(
      "shift", "moves a task to another station",
      {Parameter::real("focus", 0.2, 0, 1, "how often it comes from an overloaded station").tuned(0, 0.8)});
}

}  // namespace takt
