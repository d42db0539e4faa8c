#include <algorithm>

#include "operators/schedule/freeing.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The time-window neighbourhood of large neighbourhood search (Palpant, Artigues and Michelon 2004), on one resource.
/// It costs time only for the tasks in the window.
class WindowDestroy final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const std::span<const int> list = state_.rough_list();
    const int count = count_of(list);
    const int most = std::min(count, 2 + step.random.below(static_cast<int>(tasks_ * step.reach)));
    int position = step.random.below(count);
    // Tasks on other resources would only go back where they were.
    const std::vector<Use>& uses = uses_of(list[position]);
    const int row = uses.empty() ? -1 : step.random.pick(uses).row;
    for (const int end = std::min(count, position + kLookedAtForEach * most);
         position < end && count_of(state_.freed()) < most; ++position) {
      const std::vector<Use>& own = uses_of(list[position]);
      if (row < 0 || std::ranges::find(own, row, &Use::row) != own.end()) free_with_group(state_, list[position]);
    }
    if (!state_.late_tasks().empty() && step.random.chance(kLateChainToo)) {
      free_late_chain(state_, step.random.pick(state_.late_tasks()), most + kChainTasks);
    }
    return true;
  }

 private:
  /// The window ends after this many tasks for each that it may free, however few use the resource.
  static constexpr int kLookedAtForEach = 16;
  /// How often a late task and a few after it are freed too, so that they can take the room.
  static constexpr double kLateChainToo = 0.3;
  static constexpr int kChainTasks = 4;

  const std::vector<Use>& uses_of(int task) const { return state_.model().modes[state_.staffing().mode(task)].uses; }

  int tasks_ = section_.whole("tasks");
};

}  // namespace

OperatorSpec window_destroy_operator() {
  return describe<WindowDestroy>(
      "window_destroy", "frees the tasks that use one resource in a window of time",
      {Parameter::whole("tasks", 6, 1, 100'000, "the most that it frees at once").tuned(3, 20)}, Role::kDestroy);
}

}  // namespace takt
