#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Cuts an overloaded station in two, at a random place in the order of its tasks, if the line may have one more. It
/// costs O(tasks).
class StationSplit final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return state.model().rules.any; }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (state_.overload() < 1e-6 || state_.open_stations() >= state_.limits().stations) return state_.pass();
    const int station = state_.pressing_station(step.random);
    std::vector<int> tasks = state_.stations()[station].tasks;
    if (tasks.size() < 2) return false;
    // The outer station gets the first tasks of the way in and the last of the way out.
    const auto depth = [&](int task) { return state_.is_on_way_out(task) ? state_.size() - task : task; };
    std::ranges::sort(tasks, {}, [&](int task) { return std::pair(depth(task), task); });
    const int cut = step.random.between(1, count_of(tasks) - 1);
    std::vector<StationPlan> halves(2, {state_.stations()[station].equipment});
    halves[step.random.below(2)].copies = state_.stations()[station].copies;
    for (int place = 0; place < count_of(tasks); ++place) {
      StationPlan& half = halves[place < cut ? 0 : 1];
      half.tasks.push_back(tasks[place]);
      if (state_.is_on_way_out(tasks[place])) half.way_out.push_back(tasks[place]);
    }
    state_.replace(station, station + 1, halves);
    return true;
  }
};

}  // namespace

OperatorSpec station_split_operator() {
  return describe<StationSplit>("station_split", "under a plant's rules: makes two stations of one that is overloaded");
}

}  // namespace takt
