#include <algorithm>

#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// The crews' form of the two-point crossover (Hartmann 1998). The tasks that the first parent starts within a window
/// of time take their order, modes and crews from the second parent, and all others keep theirs. It costs a decoding.
class CrewCrossover final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const CrewModel& model = state_.model();
    const auto& second = static_cast<const CrewSolution&>(*step.parents[1]);
    child_ = static_cast<const CrewSolution&>(*step.parents[0]);
    child_.modes.resize(model.size());
    const auto [from, until] = draw_window(step.random);
    for (int task = 0; task < model.size(); ++task) {
      if (child_.times[task].start < from || child_.times[task].start > until) continue;
      child_.times[task] = second.times[task];
      child_.modes[task] = second.mode(task);
      const int seat = model.tasks[task].first_seat;
      std::copy_n(second.seats.begin() + seat, model.mode(task, second.mode(task)).crew, child_.seats.begin() + seat);
    }
    state_.take(child_, false);
    return true;
  }

 private:
  /// Its ends are the starts of two tasks, so it is never empty.
  std::pair<Time, Time> draw_window(Random& random) const {
    const Time one = random.pick(child_.times).start;
    const Time other = random.pick(child_.times).start;
    return {std::min(one, other), std::max(one, other)};
  }

  CrewSolution child_;
};

}  // namespace

OperatorSpec crew_crossover_operator() {
  return describe<CrewCrossover>("crew_crossover",
                                 "one parent's plan, with the order and crews of the other in a window of time", {},
                                 Role::kRecombination);
}

}  // namespace takt
