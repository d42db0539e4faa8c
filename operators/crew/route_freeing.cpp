#include "operators/crew/route_freeing.hpp"

#include <algorithm>

namespace takt {

bool suits_repair_in_place(const CrewState& state) {
  return std::ranges::none_of(state.network().arcs(), [](const Arc& arc) { return arc.from == arc.to; });
}

int pick_moved(const CrewState& state, Random& random) {
  constexpr int kDraws = 32;
  const auto counts = [&](int task) { return state.minds_moving(task) && state.has_moved(task, state.times(task)); };
  int task = random.below(state.size());
  for (int left = kDraws; left > 0 && !counts(task); --left) task = random.below(state.size());
  return task;
}

void free_with_sharers(CrewState& state, int task, Random& random) {
  constexpr std::size_t kMostSharers = 8;
  constexpr double kTogether = 0.5;
  if (!is_routed(state, task)) return;
  state.free(task);
  const int shared = state.model().tasks[task].same_crew;
  if (shared < 0 || state.model().shared_crews[shared].tasks.size() > kMostSharers || !random.chance(kTogether)) return;
  state.model().for_each_sharing(task, [&](int other) {
    if (is_routed(state, other)) state.free(other);
  });
}

void free_string(CrewState& state, int person, Time time, int length, Random& random) {
  const CrewRoutes& routes = state.routes();
  const int last = count_of(routes.of(person)) - 1;
  const int first = std::max(0, std::min(routes.first_after(person, time), last) - random.below(length));
  for (int left = length; left > 0 && first < count_of(routes.of(person)); --left) {
    free_with_sharers(state, routes.of(person)[first].task, random);
  }
}

}  // namespace takt
