#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Moves a task and all that it must be together with to one station. Half of the time, tasks of that station come back
/// until it has room. It costs O(the group * the stations' tasks).
class GroupShift final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) {
    const std::vector<int>& mates = state.model().rules.mates;
    return mates != numbers_below(mates.size());
  }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const std::vector<int>& mates = state_.model().rules.mates;
    const int first = step.random.pick(grouped_);
    const int from = state_.station_of(first);
    const int to = state_.station_of(mates[first]) != from
                       ? state_.station_of(mates[first])
                       : from + (step.random.chance(0.5) ? 1 : -1) * (1 + step.random.below(1 + step.random.below(4)));
    if (to < 0 || to >= count_of(state_.stations())) return false;
    group_.assign(1, first);
    while (mates[group_.back()] != first) group_.push_back(mates[group_.back()]);
    for (const int task : group_) state_.move(task, to);
    const auto is_in_order = [&](int task) { return may_be_at(task, to); };
    if (!std::ranges::all_of(group_, is_in_order)) return false;
    for (int tries = step.random.chance(0.5) ? 4 : 0; tries > 0 && state_.stations()[to].overload > 0; --tries) {
      const int other = step.random.pick(state_.stations()[to].tasks);
      if (mates[other] == other && may_be_at(other, from)) state_.move(other, from);
    }
    return true;
  }

 private:
  bool may_be_at(int task, int station) const {
    const auto [first, last] = state_.range_of(task);
    return first <= station && station <= last;
  }

  std::vector<int> grouped_ =
      numbers_where(state_.size(), [&](int task) { return state_.model().rules.mates[task] != task; });
  std::vector<int> group_;
};

}  // namespace

OperatorSpec group_shift_operator() {
  return describe<GroupShift>("group_shift", "moves tasks that must be together to another station");
}

}  // namespace takt
