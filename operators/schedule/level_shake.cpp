#include "operators/schedule/level_steps.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The kick of an iterated local search (Lourenço, Martin and Stützle 2003), on the levels. They freeze early in an
/// episode, as one step of a level costs as much as many other moves gain. So an episode may begin with the best
/// plan's levels, one of them changed, and mostly a second changed the other way. It costs one decoding.
class LevelShake final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const ScheduleModel& model = state_.model();
    Random& random = step.random;
    const bool trades_cost_for_time = state_.may_overspend() && state_.may_run_late();
    if (!trades_cost_for_time || state_.budget() == kInfinity || !random.chance(chance_)) return false;
    if (model.priced_rows.empty() || step.episode == nullptr || step.episode->best == nullptr) return false;
    const std::vector<Amount>& known = dynamic_cast<const ScheduleSolution&>(*step.episode->best).levels;
    const int slots = count_of(known);
    if (slots == 0) return false;
    const int first = random.below(slots);
    const int second = random.chance(kSecondLevel) ? random.below(slots) : first;
    const int direction = random.chance(0.5) ? 1 : -1;
    for (int slot = 0; slot < slots; ++slot) {
      const int row = model.priced_rows[slot / model.stations];
      int change = slot == first ? direction : 0;
      if (slot == second && slot != first) change = random.chance(kOtherWay) ? -direction : direction;
      const Amount stride = (random.chance(kDoubleStep) ? 2 : 1) * (1 + known[slot] / 100);
      state_.set_level(slot % model.stations, row, model.clamp_level(row, known[slot] + change * stride));
    }
    // Modes that have been fitted to the cost of consumption are worth more than a greedy choice.
    model.consumption_costs ? state_.rebuild() : rebuild_with_modes(state_);
    return true;
  }

 private:
  static constexpr double kSecondLevel = 0.7;
  static constexpr double kOtherWay = 0.75;
  static constexpr double kDoubleStep = 0.2;

  double chance_ = section_.config().real("schedule.shake");
};

}  // namespace

OperatorSpec level_shake_operator() {
  return describe<LevelShake>("level_shake", "takes the best plan's levels and changes a few; see schedule.shake", {},
                              Role::kPerturbation);
}

}  // namespace takt
