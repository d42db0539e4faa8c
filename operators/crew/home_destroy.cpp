#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// A step of an ejection chain (Glover 1996) towards the earlier plan. It frees a task that has moved, and the tasks
/// that its old crew now does at its old time. It goes on with some of those that have moved too, so that the repair
/// can send several home at once. It costs time only for the tasks that it frees.
class HomeDestroy final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return state.model().reference && suits_repair_in_place(state); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.aim().minds_moves() || !state_.may_free()) return state_.pass();
    const int most = 1 + step.random.below(static_cast<int>(tasks_ * step.reach));
    const bool mends = !state_.late_tasks().empty() && step.random.chance(kFocus);
    free_with_sharers(state_, mends ? step.random.pick(state_.late_tasks()) : pick_moved(state_, step.random),
                      step.random);
    for (std::size_t next = 0; next < state_.freed().tasks().size() && count_of(state_.freed().tasks()) <= most; ++next)
      clear_home_of(state_.freed().tasks()[next], step.random);
    return !state_.freed().empty();
  }

 private:
  /// While some task is late: the chance that it begins with such a task.
  static constexpr double kFocus = 0.8;

  void clear_home_of(int task, Random& random) {
    const EarlierPlan::Task& own = state_.earlier().tasks[task];
    const Span former = state_.freed().former_times(task);
    const Span home{own.start, own.start + former.end - former.start};
    if (own.start < 0) return;
    const CrewRoutes& routes = state_.routes();
    for (const int person : own.crew) {
      for (int place = 0; (place = routes.first_after(person, home.start)) < count_of(routes.of(person)) &&
                          routes.of(person)[place].span.start < home.end;) {
        free_with_sharers(state_, routes.of(person)[place].task, random);
      }
    }
    for (const int other : state_.network().predecessors(task)) {
      if (state_.times(other).end > home.start) free_with_sharers(state_, other, random);
    }
    for (const int other : state_.network().successors(task)) {
      if (state_.times(other).start < home.end) free_with_sharers(state_, other, random);
    }
  }

  int tasks_ = section_.whole("tasks");
};

}  // namespace

OperatorSpec home_destroy_operator() {
  return describe<HomeDestroy>(
      "home_destroy", "in a replan: frees a task that has moved, and those that keep it from its earlier place",
      {Parameter::whole("tasks", 8, 1, 1000, "it stops clearing further places once it has freed up to this many tasks")
           .tuned(2, 20)},
      Role::kDestroy);
}

}  // namespace takt
