#include <algorithm>

#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// The reassignment of flexible job shops (Mastrolilli and Gambardella 2000): one seat goes to another operator, and
/// the task may move in the list to a place that suits the new route. It costs up to a decoding from that task on.
class CrewChange final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    Random& random = step.random;
    const int task = random.chance(focus_) ? state_.pressing_task(random) : random.below(state_.size());
    if (state_.crew(task).empty()) return false;
    const int person = state_.pick_operator(task, random);
    if (!state_.replace(task, random.pick(state_.crew(task)), person)) return false;
    if (state_.order_matters() && random.chance(shifts_)) {
      const int from = state_.position_of(task);
      const int most = static_cast<int>(kTasksOfEachRoute * state_.model().people() * step.reach);
      const int to = std::clamp(from + random.between(-most, most), 0, state_.size() - 1);
      if (to != from) state_.shift(from, to);
    }
    return state_.regenerate(step.threshold);
  }

 private:
  /// How far the task moves: past about this many tasks of each operator.
  static constexpr int kTasksOfEachRoute = 3;

  double focus_ = section_.real("focus");
  double shifts_ = section_.real("shifts");
};

}  // namespace

OperatorSpec crew_change_operator() {
  return describe<CrewChange>(
      "crew_change", "gives one seat of a task to another operator",
      {Parameter::real("focus", 0.3, 0, 1, "how often the task is one that is late or holds one up").tuned(0, 0.8),
       Parameter::real("shifts", 0.5, 0, 1, "how often the task also moves in the list").tuned(0, 1)});
}

}  // namespace takt
