#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Moves a task to the other side of a U, at any station that the precedences leave there. It costs O(the two stations'
/// tasks).
class SideChange final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return state.model().rules.is_u; }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int task = state_.pick_task(0.2, step.random);
    const auto [first, last] = state_.range_across(task);
    if (first > last) return false;
    const int from = state_.station_of(task);
    // Without leaving its station, it changes only what the other tasks may do next.
    const int to = first <= from && from <= last && step.random.chance(0.5) ? from : step.random.between(first, last);
    if (to != from && state_.overload_after(task, to, -1) > step.threshold) return false;
    state_.turn(task);
    state_.move(task, to);
    return true;
  }
};

}  // namespace

OperatorSpec side_change_operator() {
  return describe<SideChange>("side_change", "on a U: moves a task between the way in and the way out");
}

}  // namespace takt
