#include <algorithm>

#include "framework/line/line_state.hpp"
#include "problems/caldp/moils.hpp"

namespace takt::caldp {
namespace {

class Relieve final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return !state.follows_aim(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& /*step*/) override {
    const bool relieved = relieve_worst();
    if (!cheapen() && !relieved) state_.finish();
    return true;
  }

 private:
  double fatigue_of(Load load) const {
    return load.time > state_.model().takt_time ? kInfinity : state_.model().fatigue(load);
  }

  int worst_station() const {
    const auto& stations = state_.stations();
    return static_cast<int>(
        std::ranges::max_element(stations, {},
                                 [&](const LineState::Station& station) { return fatigue_of(station.load); }) -
        stations.begin());
  }

  /// Makes the swap or shift out of the most tired station that leaves the two stations least tired.
  bool relieve_worst() {
    const LineModel& model = state_.model();
    const int from = worst_station();
    const LineState::Station& source = state_.stations()[from];
    double least = fatigue_of(source.load) * (1 - 1e-9);
    std::tuple best{-1, -1, -1};
    for (const int task : source.tasks) {
      const auto [first, last] = state_.range_of(task);
      for (int to = first; to <= last; ++to) {
        const LineState::Station& target = state_.stations()[to];
        if (to == from || (target.tasks.empty() && !state_.has_spare(target.equipment))) continue;
        for (int i = -1; i < count_of(target.tasks); ++i) {
          const int other = i < 0 ? -1 : target.tasks[i];
          if (other >= 0 && !state_.can_swap(task, other)) continue;
          const auto back = [&](int equipment) { return other < 0 ? Load{} : model.load(equipment, other); };
          const double fatigue =
              std::max(fatigue_of(source.load - model.load(source.equipment, task) + back(source.equipment)),
                       fatigue_of(target.load + model.load(target.equipment, task) - back(target.equipment)));
          state_.spend(3);
          if (fatigue < least) std::tie(least, best) = std::pair(fatigue, std::tuple(task, to, other));
        }
      }
    }
    const auto [task, to, other] = best;
    if (task >= 0) state_.move(task, to);
    if (other >= 0) state_.move(other, from);
    return task >= 0;
  }

  bool cheapen() {
    const LineModel& model = state_.model();
    const double worst = std::min(1.0, fatigue_of(state_.stations()[worst_station()].load));
    bool changed = false;
    for (int index = 0; index < count_of(state_.stations()); ++index) {
      const LineState::Station& station = state_.stations()[index];
      for (int equipment = 0; equipment < model.equipments(); ++equipment) {
        if (model.prices[equipment] >= model.prices[station.equipment] || !state_.has_spare(equipment) ||
            fatigue_of(state_.load_with(equipment, station.tasks)) > worst) {
          continue;
        }
        state_.equip(index, equipment);
        changed = true;
      }
    }
    state_.spend(state_.size());
    return changed;
  }
};

}  // namespace

OperatorSpec relieve_operator() {
  return describe<Relieve>("relieve",
                           "with line.guidance = paper: the best swap or shift out of the most tired station, then "
                           "cheaper equipment where that costs no ergonomics");
}

}  // namespace takt::caldp
