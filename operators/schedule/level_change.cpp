#include <algorithm>

#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The neighbourhood of resource availabilities (Yamashita, Armentano and Laguna 2006): one level up, one down, or one
/// up for others down. Under a hard budget only such trades keep the cost, and what they leave of the budget is spent.
/// It costs a whole decoding, unless the resources' work alone rules it out.
class LevelChange final : public OperatorOn<ScheduleState> {
 public:
  static bool suits(const ScheduleState& state) { return !state.model().priced_rows.empty(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.levels_matter()) return state_.pass();
    Random& random = step.random;
    const Slot raised = pick(random);
    const int kind = state_.may_overspend() ? random.below(3) : kTrade;
    if (kind == kLower) return move(raised, -1) && state_.regenerate(step.threshold);
    if (!move(raised, 1)) return false;
    if (kind == kTrade) {
      const double most = state_.may_overspend() ? state_.staffing().cost() - 1e-9 : state_.budget();
      if (random.chance(kDoubleRaise)) move(raised, 1);
      for (int tries = 0; tries < kTries && state_.staffing().cost() > most; ++tries) {
        if (const Slot other = pick(random); other != raised) move(other, -1);
      }
      if (!state_.may_overspend()) use_up_budget(random);
    }
    state_.spend(8);
    if (state_.has_modes() && !state_.may_overspend() && random.chance(0.5)) {
      state_.reconsider_modes(0, state_.size(), 0);
    }
    return state_.staffing().differs_in_levels() && state_.regenerate(step.threshold);
  }

 private:
  using Slot = std::pair<int, int>;  // A station and a resource.
  enum { kLower, kRaise, kTrade };
  static constexpr int kTries = 12;
  static constexpr double kDoubleRaise = 0.2;
  /// A step is one unit, and one more for each so many of the level.
  static constexpr Amount kLevelsForEachUnit = 200;

  Slot pick(Random& random) const {
    return {random.below(state_.model().stations), random.pick(state_.model().priced_rows)};
  }

  void use_up_budget(Random& random) {
    const ScheduleModel& model = state_.model();
    for (int tries = 0; tries < kTries; ++tries) {
      const auto [station, row] = pick(random);
      const Amount level = state_.staffing().level(station, row);
      const double affordable = std::min((state_.budget() - state_.staffing().cost()) / model.renewables[row].cost,
                                         static_cast<double>(model.ceiling(row) - level));
      if (affordable < 1) continue;
      // One unit of a dear resource may be worth many of a cheap one.
      state_.set_level(station, row, level + (random.chance(0.5) ? 1 : static_cast<Amount>(affordable)));
    }
  }

  bool move(Slot slot, int direction) {
    const auto [station, row] = slot;
    const Amount level = state_.staffing().level(station, row);
    const Amount next = level + direction * (1 + level / kLevelsForEachUnit);
    if (next < state_.model().renewables[row].floor || next > state_.model().ceiling(row)) return false;
    state_.set_level(station, row, next);
    return true;
  }
};

}  // namespace

OperatorSpec level_change_operator() {
  return describe<LevelChange>(
      "level_change", "changes a resource's level, or trades it against another resource's or another station's");
}

}  // namespace takt
