#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"
#include "operators/crew/route_freeing.hpp"

namespace takt {
namespace {

/// Moves a run, the tasks of one group that follow each other in a route, next to another task of that group: the batch
/// relocation of scheduling with family set-ups (Potts and Kovalyov 2000). What the precedences tie to it comes along
/// in whole runs, and lands in the middle of none, so the drag adds no switch. It costs O(tasks), and a decoding if the
/// switches allow.
class RunMerge final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return state.model().group_members.size() > 1 && state.order_matters(); }

  RunMerge(CrewState& state, const Section& section)
      : OperatorOn(state, section),
        model_(state.model()),
        most_tasks_(section.whole("tasks")),
        strays_(section.real("strays")),
        positions_(state.size()) {}

  bool apply(Step& step) override {
    if (!state_.minds(CrewCriterion::Basis::kSwitches)) return state_.pass();
    Random& random = step.random;
    const int guest = random.below(state_.size());
    const std::span<const int> list = state_.list();
    const int host = random.chance(strays_) ? near_task(guest, random)
                                            : random.pick(model_.group_members[model_.tasks[guest].group]);
    if (host == guest || !is_routed(state_, guest) || !is_routed(state_, host)) return false;
    const int leaver = random.pick(state_.crew(guest));
    const int person = state_.in_crew(host, leaver) ? leaver : random.pick(state_.crew(host));
    if (!model_.can_do(person, guest)) return false;
    const auto guests = run_of(leaver, guest);
    const auto hosts = run_of(person, host);
    if (guests.data() == hosts.data()) return false;

    for (int position = 0; position < count_of(list); ++position) positions_[list[position]] = position;
    state_.spend(state_.size() / 16);
    side_ = positions_[guest] > positions_[host] ? 1 : -1;
    edge_ = side_ > 0 ? hosts.back().task : hosts.front().task;
    moving_.clear();
    for (const CrewRoutes::Stop& stop : guests) take_along(stop.task);
    if (!close_over_ties(count_of(moving_))) return false;
    for (const CrewRoutes::Stop& stop : guests) join_crew(stop.task, leaver, person, host, random);
    std::ranges::sort(moving_, {}, [&](int task) { return side_ * positions_[task]; });
    int to = positions_[edge_];
    for (const int task : moving_) {
      if (to += side_; to != positions_[task]) state_.shift(positions_[task], to);
      state_.spend(std::abs(to - positions_[task]) / 8);
    }
    return state_.regenerate(step.threshold);
  }

 private:
  /// A task of any group, a few places away in the route of someone who could do this one.
  int near_task(int task, Random& random) {
    constexpr int kReach = 6;
    if (!is_routed(state_, task)) return task;
    const int person = state_.pick_operator(task, random);
    const std::span<const CrewRoutes::Stop> route = state_.routes().of(person);
    const int place = state_.routes().first_after(person, state_.times(task).start) + random.between(-kReach, kReach);
    return place >= 0 && place < count_of(route) ? route[place].task : task;
  }

  std::span<const CrewRoutes::Stop> run_of(int person, int task) {
    const std::span<const CrewRoutes::Stop> route = state_.routes().of(person);
    int first = state_.routes().first_after(person, state_.times(task).start);
    int last = first + 1;
    const int group = route[first].group;
    while (first > 0 && route[first - 1].group == group) --first;
    while (last < count_of(route) && route[last].group == group) ++last;
    return route.subspan(first, last - first);
  }

  bool is_beyond_edge(int task) const { return side_ * (positions_[task] - positions_[edge_]) > 0; }
  void take_along(int task) {
    if (is_beyond_edge(task) && !contains(moving_, task)) moving_.push_back(task);
  }

  /// The first `guests` of the moving tasks change their operator. Returns false if too many would move.
  bool close_over_ties(int guests) {
    for (int next = 0; next < count_of(moving_); ++next) {
      if (count_of(moving_) > most_tasks_) return false;
      const int task = moving_[next];
      for (const int other : side_ > 0 ? state_.network().before(task) : state_.network().after(task))
        take_along(other);
      state_.spend(4);
      if (next < guests || !is_routed(state_, task)) continue;
      for (const int person : state_.crew(task)) {
        for (const CrewRoutes::Stop& stop : run_of(person, task)) take_along(stop.task);
        // The run that the operator is in at the edge must end first.
        const std::span<const CrewRoutes::Stop> route = state_.routes().of(person);
        const auto after = std::ranges::partition_point(
            route, [&](const CrewRoutes::Stop& stop) { return is_beyond_edge(stop.task) == (side_ < 0); });
        if (after == route.begin() || after == route.end() || after->group != after[-1].group) continue;
        for (const CrewRoutes::Stop& stop : run_of(person, after->task)) take_along(stop.task);
      }
    }
    return true;
  }

  void join_crew(int task, int leaver, int person, int host, Random& random) {
    state_.replace(task, leaver, person);
    if (model_.tasks[host].group != model_.tasks[task].group) return;
    for (const int other : state_.crew(host)) {
      const int stranger = random.pick(state_.crew(task));
      if (!state_.in_crew(host, stranger)) state_.replace(task, stranger, other);
    }
  }

  const CrewModel& model_;
  int most_tasks_;
  double strays_;
  /// By task: its place in the list before the move.
  std::vector<int> positions_;
  std::vector<int> moving_;
  /// The moving tasks are after the edge of the host's run, with 1, or before it, with -1.
  int edge_ = 0;
  int side_ = 1;
};

}  // namespace

OperatorSpec run_merge_operator() {
  return describe<RunMerge>(
      "run_merge", "moves a run of one group's tasks next to another, and drags whole runs along",
      {Parameter::whole("tasks", 30, 1, 100'000, "the most tasks that it moves").tuned(8, 60),
       Parameter::real("strays", 0.2, 0, 1, "how often it goes next to a nearby run of any group").tuned(0, 0.6)});
}

}  // namespace takt
