// The two repairs of freed stations, which differ only in how they set the station search.

#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"
#include "operators/line/station_search.hpp"

namespace takt {
namespace {

/// Solves the freed stations' tasks by a StationSearch, from a random end and with at most one station more. The exact
/// repair takes only stations that hold; the other lets its last one spill over.
template <bool kExact>
class StretchRepair final : public Operator {
 public:
  using Representation = LineState;

  StretchRepair(LineState& state, const Section& section)
      : state_(state), settings_{section.whole("width"), section.whole("steps"), !kExact} {}

  bool apply(Step& step) override {
    const auto [first, last] = state_.freed();
    Stretch stretch = state_.freed_stretch(step.random.chance(0.5));
    state_.spend(stretch.size() * (4 + state_.model().equipments() / 2) +
                 (state_.limits().minds_fatigue() ? state_.size() : 0));
    if (!stretch.possible || stretch.size() == 0) return false;
    int stations = 1;
    for (int index = first; index < last; ++index) stations += state_.stations()[index].copies;
    stretch.limits.stations = std::min(stretch.limits.stations, stations);
    stretch.draw_guidance(step.random);
    search_.begin(stretch, settings_);
    while (!search_.done() && !state_.out_of_time()) state_.spend(search_.advance(100'000));
    std::vector<StationPlan> line = search_.line();
    if (line.empty()) return false;
    Amount funds = stretch.limits.price;
    for (const StationPlan& station : line) {
      if (station.equipment < 0) continue;
      funds -= station.copies * stretch.prices[station.equipment];
      if (!stretch.stock.empty()) stretch.stock[station.equipment] -= station.copies;
    }
    double energy = state_.energy();
    for (StationPlan& station : line) {
      if (station.equipment >= 0) continue;
      station.equipment = state_.best_equipment(station.tasks, funds, stretch.stock);
      energy += state_.limits().overload(state_.load_with(station.equipment, station.tasks));
    }
    for (int index = first; index < last; ++index) energy -= state_.stations()[index].overload;
    // Fewer moves or machines may make up for an overload.
    if (state_.model().rules.any) energy -= state_.energy() - state_.overload();
    if (energy > step.threshold + 1e-6 && state_.within_limits() && !state_.lacks_equipment()) return false;
    state_.replace(first, last, line);
    return true;
  }

 private:
  LineState& state_;
  StationSearch::Settings settings_;
  StationSearch search_;
};

}  // namespace

OperatorSpec fill_repair_operator() {
  return describe<StretchRepair<false>>(
      "fill_repair", "fills the freed stations with maximal loads from one end; the last takes what is left",
      {Parameter::whole("width", 2, 1, 1'000'000, "how many partial lines it follows").tuned(1, 10),
       Parameter::whole("steps", 200, 1, 1'000'000'000, "the most steps for the loads of one station").tuned(50, 2000)},
      Role::kRepair);
}

OperatorSpec stretch_repair_operator() {
  return describe<StretchRepair<true>>(
      "exact_repair",
      "finds the cheapest way to hold the freed stations' tasks, by dynamic programming over sets of tasks",
      {Parameter::whole(
           "width", 30, 1, 1'000'000,
           "the most sets of tasks that it keeps for each number of stations; it is exact if there are fewer")
           .tuned(5, 500),
       Parameter::whole("steps", 1000, 1, 1'000'000'000, "the most steps for the loads of one station")
           .tuned(100, 10'000)},
      Role::kRepair);
}

}  // namespace takt
