#include <algorithm>

#include "framework/schedule/list_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The shift of an activity list (Bouleimen and Lecocq 2003), which drags along what the precedences tie to the task,
/// so that every shift is feasible. It costs a decoding from the first changed position.
class Shift final : public OperatorOn<ListState> {
 public:
  static bool suits(const ListState& state) { return state.order_matters(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int count = count_of(state_.list());
    const bool pressing = step.random.chance(focus_);
    const int from = pressing ? state_.position_of(state_.pressing_task(step.random)) : step.random.below(count);
    const int most = 2 + static_cast<int>(std::min(distance_ * step.reach, 1.0) * count);
    const int to = step.random.between(std::max(0, from - most), pressing ? from : std::min(count - 1, from + most));
    return from != to && state_.shift(from, to) && state_.regenerate(step.threshold);
  }

 private:
  double distance_ = section_.real("distance");
  double focus_ = section_.real("focus");
};

}  // namespace

OperatorSpec shift_operator() {
  return describe<Shift>(
      "shift", "moves a task in the list, and drags its predecessors or successors along",
      {Parameter::real("distance", 0.15, 0, 1, "how far it moves, as a share of the list").tuned(0.02, 0.5),
       Parameter::real("focus", 0.3, 0, 1, "how often it brings forward a task that is late or holds one up")
           .tuned(0, 0.8)});
}

}  // namespace takt
