#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Sends a moved task back to its station of today. If that overloads the station, one of its tasks goes elsewhere,
/// which is an ejection chain of two (Glover 1996). It costs O(the stations' tasks + log(stations)).
class HomeShift final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return !state.model().rules.positions_today.empty(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const std::vector<LineState::Station>& stations = state_.stations();
    const int task = step.random.below(state_.size());
    const int home = state_.model().rules.homes[task];
    const auto found = std::ranges::lower_bound(stations, home, {}, &StationPlan::position);
    const int to = static_cast<int>(found - stations.begin());
    if (found == stations.end() || found->position != home || to == state_.station_of(task)) return false;
    const auto includes_home = [&](std::pair<int, int> range) { return range.first <= to && to <= range.second; };
    if (!includes_home(state_.range_of(task))) {
      if (!state_.model().rules.is_u || !includes_home(state_.range_across(task))) return false;
      state_.turn(task);
    }
    state_.move(task, to);
    if (found->overload == 0) return true;
    const int other = step.random.pick(found->tasks);
    const int onwards = other == task ? -1 : state_.pick_station_for(other, step.random);
    if (onwards >= 0) state_.move(other, onwards);
    return true;
  }
};

}  // namespace

OperatorSpec home_shift_operator() {
  return describe<HomeShift>("home_shift",
                             "moves a task back to today's station, and another one away if that needs room");
}

}  // namespace takt
