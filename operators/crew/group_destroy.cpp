#include <algorithm>

#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// A related removal (Shaw 1998) for switches: it frees a run of one group's tasks, and the runs beside another task of
/// that group until there is room for it there. It costs time only for them.
class GroupDestroy final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) {
    return state.model().group_members.size() > 1 && suits_repair_in_place(state);
  }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.minds(CrewCriterion::Basis::kSwitches) || !state_.may_free()) return state_.pass();
    Random& random = step.random;
    const CrewModel& model = state_.model();
    const int guest = random.below(state_.size());
    const int host = random.pick(model.group_members[model.tasks[guest].group]);
    if (host == guest || !is_routed(state_, guest) || !is_routed(state_, host)) return false;
    const int leaver = random.pick(state_.crew(guest));
    const int person = random.pick(state_.crew(host));
    if (!model.can_do(person, guest)) return false;
    const Time work = free_run(leaver, state_.routes().first_after(leaver, state_.times(guest).start), random);
    if (!state_.freed().is_placed(host)) return false;
    const int side = random.chance(0.5) ? 1 : -1;
    for (Time room = 0; room < work && count_of(state_.freed().tasks()) < tasks_;) {
      const std::span<const CrewRoutes::Stop> route = state_.routes().of(person);
      if (!state_.freed().is_placed(host)) break;
      int place = state_.routes().first_after(person, state_.times(host).start);
      while (place >= 0 && place < count_of(route) && route[place].group == model.tasks[host].group) place += side;
      if (place < 0 || place == count_of(route)) break;
      room += free_run(person, place, random);
    }
    return true;
  }

 private:
  /// Frees the tasks of one group that follow each other around a place in a route, and returns their time.
  Time free_run(int person, int place, Random& random) {
    const CrewRoutes& routes = state_.routes();
    const int group = routes.of(person)[place].group;
    for (int left = tasks_; left > 1 && place > 0 && routes.of(person)[place - 1].group == group; --left) --place;
    Time work = 0;
    for (int left = tasks_; left > 0 && place < count_of(routes.of(person)) && routes.of(person)[place].group == group;
         --left) {
      const CrewRoutes::Stop stop = routes.of(person)[place];
      work += stop.span.end - stop.span.start;
      free_with_sharers(state_, stop.task, random);
    }
    return work;
  }

  int tasks_ = section_.whole("tasks");
};

}  // namespace

OperatorSpec group_destroy_operator() {
  return describe<GroupDestroy>(
      "group_destroy", "frees a run of one group's tasks, and makes room for it beside another",
      {Parameter::whole("tasks", 8, 1, 100'000, "roughly the most tasks that it frees").tuned(3, 20)}, Role::kDestroy);
}

}  // namespace takt
