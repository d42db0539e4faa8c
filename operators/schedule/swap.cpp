#include <algorithm>

#include "framework/schedule/list_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The swap of an activity list (Kolisch and Hartmann 1999), as two shifts. It costs a decoding from the first changed
/// position.
class Swap final : public OperatorOn<ListState> {
 public:
  static bool suits(const ListState& state) { return state.order_matters(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const std::span<const int> list = state_.list();
    const int count = count_of(list);
    const int first = step.random.below(count);
    const int second =
        first + 1 + step.random.below(2 + static_cast<int>(std::min(distance_ * step.reach, 1.0) * count));
    if (second >= count) return false;
    const int other = list[second];
    if (!state_.shift(first, second)) return false;
    state_.shift(state_.position_of(other), first);
    return state_.regenerate(step.threshold);
  }

 private:
  double distance_ = section_.real("distance");
};

}  // namespace

OperatorSpec swap_operator() {
  return describe<Swap>(
      "swap", "exchanges two tasks in the list, each with the tasks that must go with it",
      {Parameter::real("distance", 0.1, 0, 1, "how far apart they are, as a share of the list").tuned(0.02, 0.5)});
}

}  // namespace takt
