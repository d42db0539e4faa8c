#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The mode change of multi-mode annealing (Józefowska, Mika, Różycki, Waligóra and Węglarz 2001), with a random repair
/// of the consumable resources. It costs O(resources) if its staffing energy rules it out, and otherwise a decoding
/// from the first changed task.
class ModeChange final : public OperatorOn<ScheduleState> {
 public:
  static bool suits(const ScheduleState& state) { return state.has_modes(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const ScheduleModel& model = state_.model();
    if (model.flexible_tasks.empty()) return false;
    const double excess = state_.staffing().excess();
    const int task =
        step.random.chance(focus_) ? state_.pressing_task(step.random) : step.random.pick(model.flexible_tasks);
    if (!change(task, step.random)) return false;
    while (step.random.chance(pairs_)) change(neighbour_of(task, step.random), step.random);
    // Other tasks make up for what the first consumes too much.
    for (int tries = 0; tries < kRepairTries && state_.staffing().excess() > excess; ++tries) {
      const int other = step.random.pick(model.flexible_tasks);
      const int mode = other_mode(other, step.random);
      if (other != task && state_.staffing().excess_with(other, mode) < state_.staffing().excess() &&
          state_.staffing().allows_anywhere(mode)) {
        state_.set_mode(other, mode);
      }
      state_.spend(1);
    }
    state_.spend(3);
    return state_.regenerate(step.threshold);
  }

 private:
  static constexpr int kRepairTries = 12;

  int other_mode(int task, Random& random) const {
    const int first = state_.model().first_mode[task];
    const int count = state_.model().mode_count(task);
    return first + (state_.staffing().mode(task) - first + 1 + random.below(count - 1)) % count;
  }

  bool change(int task, Random& random) {
    if (state_.model().mode_count(task) == 1) return false;
    const int mode = other_mode(task, random);
    const int former = state_.staffing().mode(task);
    const bool allowed = state_.staffing().allows_anywhere(mode);
    if (!allowed && !state_.may_overspend()) return false;
    state_.set_mode(task, mode);
    if (!allowed) follow_with_levels(former, mode, state_.station_at(state_.times(task).start), random);
    return true;
  }

  /// Raises the levels to what the new mode needs, and may lower those that the former mode held up.
  void follow_with_levels(int former, int mode, int station, Random& random) {
    const ScheduleModel& model = state_.model();
    for (const Use& use : model.priced_uses[former]) {
      const Amount level = state_.staffing().level(station, use.row);
      const Amount lower = std::max(model.renewables[use.row].floor,
                                    level - static_cast<Amount>(random.unit() * static_cast<double>(use.need + 1)));
      const auto needed = model.priced_uses[mode];
      if (lower < level && std::ranges::find(needed, use.row, &Use::row) == needed.end()) {
        state_.set_level(station, use.row, lower);
      }
    }
    for (const Use& use : model.priced_uses[mode]) {
      if (use.need > state_.staffing().level(station, use.row)) state_.set_level(station, use.row, use.need);
    }
  }

  /// A task that runs at about the same time, and so competes for the same room or slack.
  int neighbour_of(int task, Random& random) {
    constexpr int kNear = 10;
    const int position = state_.position_of(task) + random.between(-kNear, kNear);
    return state_.list()[std::clamp(position, 0, state_.size() - 1)];
  }

  double focus_ = section_.real("focus");
  double pairs_ = section_.real("pairs");
};

}  // namespace

OperatorSpec mode_change_operator() {
  return describe<ModeChange>(
      "mode_change", "gives a task another mode",
      {Parameter::real("focus", 0.2, 0, 1, "how often the task is one that is late or holds one up").tuned(0, 0.8),
       Parameter::real("pairs", 0.3, 0, 0.9, "the chance of changing one more task nearby").tuned(0, 0.7)});
}

}  // namespace takt
