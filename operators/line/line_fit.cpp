#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// A greedy drop heuristic: until the line is within its limits on stations and cost, it joins two stations, drops a
/// copy or takes cheaper equipment, each time where that adds the least overload for what it saves. A step costs
/// O(tasks * equipments).
class LineFit final : public OperatorOn<LineState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& /*step*/) override {
    bool changed = false;
    while (!state_.within_limits() && !state_.out_of_time()) {
      const std::tuple before(state_.open_stations(), state_.price(), count_of(state_.stations()));
      const Saving saving = best_saving();
      state_.spend(state_.size() * state_.model().equipments() / 8);
      if (saving.station < 0) break;
      if (saving.equipment == kMerge) {
        state_.merge(saving.station);
      } else if (saving.equipment == kDropCopy) {
        state_.set_copies(saving.station, state_.stations()[saving.station].copies - 1);
      } else {
        state_.equip(saving.station, saving.equipment);
      }
      changed = true;
      // Under Parallel::kLongTasks, cheaper equipment can need more copies, and the steps could then go in circles.
      if (std::tuple(state_.open_stations(), state_.price(), count_of(state_.stations())) >= before &&
          state_.model().rules.parallel == Parallel::kLongTasks)
        break;
    }
    return changed;
  }

 private:
  static constexpr int kMerge = -1;
  static constexpr int kDropCopy = -2;

  struct Saving {
    int station = -1;
    int equipment = kMerge;
    double overload_for_each_step = kInfinity;
  };

  Saving best_saving() const {
    const LineModel& model = state_.model();
    const LineLimits& limits = state_.limits();
    const std::vector<LineState::Station>& stations = state_.stations();
    const bool too_many = state_.open_stations() > limits.stations;
    const Amount owed = std::max<Amount>(1, state_.price() - limits.price);
    Saving best;
    const auto consider = [&](int station, int equipment, double added, Amount saved) {
      const double rate = (added + 1) / static_cast<double>(std::min(owed, saved));
      if (saved > 0 && rate < best.overload_for_each_step) best = {station, equipment, rate};
    };
    for (int index = 0; index < count_of(stations); ++index) {
      const LineState::Station& own = stations[index];
      if (index + 1 < count_of(stations)) {
        const LineState::Station& next = stations[index + 1];
        const double joined = model.rules.any ? state_.overload_of(state_.joined(index))
                                              : limits.overload(own.load + model.load_of(own.equipment, next.tasks));
        consider(index, kMerge, joined - own.overload - next.overload,
                 too_many ? owed : std::min(model.prices[own.equipment], model.prices[next.equipment]));
      }
      if (model.rules.parallel == Parallel::kAny && own.copies > 1 && !own.tasks.empty()) {
        consider(index, kDropCopy, limits.overload(own.load, own.copies - 1) - own.overload,
                 too_many ? owed : model.prices[own.equipment]);
      }
      for (int equipment = 0; equipment < model.equipments() && !too_many; ++equipment) {
        const Amount saved = model.prices[own.equipment] - model.prices[equipment];
        if (saved > 0 && state_.has_spare(equipment)) {
          consider(index, equipment, limits.overload(model.load_of(equipment, own.tasks), own.copies) - own.overload,
                   saved);
        }
      }
    }
    return best;
  }
};

}  // namespace

OperatorSpec line_fit_operator() {
  return describe<LineFit>("line_fit", "joins stations and takes cheaper equipment until the line is within the aim",
                           {}, Role::kAdjustment);
}

}  // namespace takt
