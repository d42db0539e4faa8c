#include "framework/schedule/list_state.hpp"

#include <algorithm>
#include <cassert>

#include "framework/core/lists.hpp"

namespace takt {

bool ActivityList::shift(std::vector<int>& list, const Network& network, int from, int to) {
  assert(std::min(from, to) >= 0 && std::max(from, to) < count_of(list));
  const int direction = to > from ? 1 : -1;
  held_.assign(1, list[from]);
  dragged_[list[from]] = 1;
  int free = from;
  for (int position = from; position != to;) {
    const int task = list[position += direction];
    const auto ties = direction > 0 ? network.before(task) : network.after(task);
    if (std::ranges::any_of(ties, [&](int other) { return dragged_[other] != 0; })) {
      dragged_[task] = 1;
      held_.push_back(task);
    } else {
      list[free] = task;
      free += direction;
    }
  }
  const bool changed = free != from;
  for (const int task : held_) {
    dragged_[task] = 0;
    list[free] = task;
    free += direction;
  }
  return changed;
}

int ListState::holder_of(int task, std::span<const Span> times, Random& random) {
  // In positions of the list. Each further step has this chance, so the walk costs O(1) on average.
  constexpr int kLookBack = 64;
  constexpr double kFurtherBack = 0.85;
  const std::span<const int> tasks = list();
  for (int position = position_of(task); position > 0 && random.chance(kFurtherBack);) {
    int found = -1;
    for (int back = position - 1, seen = 0; back >= std::max(0, position - kLookBack); --back) {
      if (times[tasks[back]].end == times[task].start && random.below(++seen) == 0) found = back;
    }
    spend(3);
    // A long predecessor lies further back.
    for (const int earlier : network().predecessors(task)) {
      if (found < 0 && times[earlier].end == times[task].start) found = position_of(earlier);
    }
    if (found < 0) break;
    task = tasks[position = found];
  }
  return task;
}

int ListState::position_of(int task) {
  const std::span<const int> tasks = list();
  return index_of(tasks, task);
}

}  // namespace takt
