#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// A step of path relinking (Glover 1997) towards the reference plan: a task that has moved gets its crew and its place
/// in the list back. Now and then a task stops or starts waiting for its old start. It costs a decoding.
class Realign final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return state.model().reference.has_value(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.aim().minds_moves()) return state_.pass();
    const CrewModel& model = state_.model();
    int task = step.random.below(state_.size());
    if (step.random.chance(kToggles)) {
      state_.toggle_waiting(step.random.chance(0.5) ? task : state_.pressing_task(step.random));
      return state_.regenerate(step.threshold);
    }
    task = pick_moved(state_, step.random);
    state_.set_waiting(task, true);
    const int mode = model.reference->mode(task);
    const auto earlier =
        std::span(model.reference->seats).subspan(model.tasks[task].first_seat, model.mode(task, mode).crew);
    if (mode != state_.seating().mode_numbers()[task]) state_.set_mode(task, mode);
    for (const int person : earlier) {
      const auto stranger =
          std::ranges::find_if(state_.crew(task), [&](int other) { return !contains(earlier, other); });
      if (person >= 0 && stranger != state_.crew(task).end()) state_.replace(task, *stranger, person);
    }
    const Time start = model.reference->times[task].start;
    const std::span<const int> list = state_.list();
    const auto before =
        std::ranges::partition_point(list, [&](int other) { return state_.times(other).end <= start; }) - list.begin();
    const int from = state_.position_of(task);
    if (before < from) state_.shift(from, static_cast<int>(before));
    return state_.regenerate(step.threshold);
  }

 private:
  static constexpr double kToggles = 0.3;
};

}  // namespace

OperatorSpec realign_operator() {
  return describe<Realign>("realign",
                           "when replanning: gives a task its old crew and start back, or lets it leave them");
}

}  // namespace takt
