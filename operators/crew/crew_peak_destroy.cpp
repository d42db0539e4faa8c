#include <algorithm>

#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// The peak-driven destroy of Borreguero et al. (2021), for named operators. A peak is a moment at which those who
/// could do some task are busy: just before a task that waits and holds up a late one, or else the busiest of a few
/// moments. It frees that task, the late ones after it, and what those operators do at the peak. It costs O(operators),
/// and O(tasks) more while some are late.
class CrewPeakDestroy final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return suits_repair_in_place(state); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.may_free()) return state_.pass();
    Random& random = step.random;
    const bool late = !state_.late_tasks().empty();
    const int seed = late ? state_.pressing_task(random) : busiest_task(random);
    if (!is_routed(state_, seed)) return false;
    const Time peak = state_.times(seed).start - (late ? 1 : 0);
    const int most = 2 + random.below(tasks_);
    free_with_sharers(state_, seed, random);
    free_late_successors(most / 2, random);
    const std::vector<int>& people = able(seed);
    for (int i = 0, first = random.below(count_of(people)); i < count_of(people) && freed() < most; ++i) {
      const int task = task_at(people[(first + i) % count_of(people)], peak);
      if (task >= 0) free_with_sharers(state_, task, random);
    }
    return true;
  }

 private:
  const std::vector<int>& able(int task) const { return state_.model().skilled[state_.model().tasks[task].skill]; }
  int freed() const { return count_of(state_.freed().tasks()); }

  /// -1 if the operator is free then.
  int task_at(int person, Time time) {
    const CrewRoutes& routes = state_.routes();
    const int place = routes.first_after(person, time);
    const bool busy = place < count_of(routes.of(person)) && routes.of(person)[place].span.start <= time;
    return busy ? routes.of(person)[place].task : -1;
  }

  /// Of a few tasks, the one at whose start the largest share of those who could do it are busy.
  int busiest_task(Random& random) {
    constexpr int kSampled = 2;
    int busiest = 0;
    double most = -1;
    for (int left = kSampled; left > 0; --left) {
      const int task = random.below(state_.size());
      const auto is_busy = [&](int person) { return task_at(person, state_.times(task).start) >= 0; };
      const double share =
          static_cast<double>(std::ranges::count_if(able(task), is_busy)) / std::max(1, count_of(able(task)));
      state_.spend(count_of(able(task)) / 2);
      if (share > most) std::tie(most, busiest) = std::pair(share, task);
    }
    return busiest;
  }

  void free_late_successors(int most, Random& random) {
    for (int next = 0; next < freed() && freed() < most; ++next) {
      for (const int later : state_.network().after(state_.freed().tasks()[next])) {
        if (freed() < most && state_.times(later).end > state_.latest(later).end)
          free_with_sharers(state_, later, random);
      }
    }
  }

  int tasks_ = section_.whole("tasks");
};

}  // namespace

OperatorSpec crew_peak_destroy_operator() {
  return describe<CrewPeakDestroy>(
      "crew_peak_destroy", "for a task whose possible operators are all busy, frees the tasks that keep them busy",
      {Parameter::whole("tasks", 6, 1, 100'000, "roughly the most tasks that it frees").tuned(3, 20)}, Role::kDestroy);
}

}  // namespace takt
