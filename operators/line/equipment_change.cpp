#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Changes one station's equipment, as in local search for robotic lines (Levitin, Rubinovitz and Shnits 2006). If none
/// of the new one is left, two stations exchange theirs. If it passes the limit on cost, up to two random stations take
/// cheaper equipment. It costs O(their tasks * equipments).
class EquipmentChange final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return state.model().equipments() > 1; }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    Random& random = step.random;
    const int station = state_.station_of(state_.pick_task(0.5, random));
    const int equipment = random.below(state_.model().equipments());
    if (equipment == state_.stations()[station].equipment) return false;
    if (!state_.has_spare(equipment)) exchange(station, equipment, random);
    state_.equip(station, equipment);
    // Other stations pay for dearer equipment.
    for (int tries = 0; tries < 2 && state_.price() > state_.limits().price; ++tries) {
      const int other = state_.station_of(random.below(state_.size()));
      if (other == station) continue;
      state_.equip(other, state_.best_equipment(state_.stations()[other].tasks,
                                                state_.limits().price - state_.price_outside(other, other + 1),
                                                state_.stock_outside(other, other + 1)));
      state_.spend(state_.model().equipments());
    }
    return true;
  }

 private:
  /// Gives the station's equipment to one that has the wanted one.
  void exchange(int station, int wanted, Random& random) {
    const std::vector<LineState::Station>& stations = state_.stations();
    for (int i = 0, first = random.below(count_of(stations)); i < count_of(stations); ++i) {
      const int other = (first + i) % count_of(stations);
      if (stations[other].equipment == wanted && !stations[other].tasks.empty())
        return state_.equip(other, stations[station].equipment);
    }
  }
};

}  // namespace

OperatorSpec equipment_change_operator() {
  return describe<EquipmentChange>("equipment_change",
                                   "gives a station other equipment, and saves its price elsewhere if it must");
}

}  // namespace takt
