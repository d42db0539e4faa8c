#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Changes one station's equipment, as in local search for robotic lines (Levitin, Rubinovitz and Shnits 2006). If that
/// passes the limit on cost, up to two random stations take cheaper equipment. It costs O(their tasks * equipments).
class EquipmentChange final : public Operator {
 public:
  using Representation = LineState;
  static bool suits(const LineState& state) { return state.model().equipments() > 1; }

  EquipmentChange(LineState& state, const Section& /*section*/) : state_(state) {}

  bool apply(Step& step) override {
    Random& random = step.random;
    const int station = state_.station_of(state_.pick_task(0.5, random));
    const int equipment = random.below(state_.model().equipments());
    if (equipment == state_.stations()[station].equipment) return false;
    state_.equip(station, equipment);
    // Other stations pay for dearer equipment.
    for (int tries = 0; tries < 2 && state_.price() > state_.limits().price; ++tries) {
      const int other = state_.station_of(random.below(state_.size()));
      if (other == station) continue;
      state_.equip(other, state_.best_equipment(state_.stations()[other].tasks,
                                                state_.limits().price - state_.price_outside(other, other + 1)));
      state_.spend(state_.model().equipments());
    }
    return true;
  }

 private:
  LineState& state_;
};

}  // namespace

OperatorSpec equipment_change_operator() {
  return describe<EquipmentChange>("equipment_change",
                                   "gives a station other equipment, and saves its price elsewhere if it must");
}

}  // namespace takt
