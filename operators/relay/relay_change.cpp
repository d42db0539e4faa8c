#include <algorithm>

#include "framework/relay/relay_state.hpp"
#include "operators/relay/operators.hpp"

namespace takt {
namespace {

/// Ruin and recreate (Schrimpf et al. 2000) on tasks that may be handed over. It picks a task, may move it in the list
/// or change its mode, and lets the dispatcher choose the crews and the parts anew: of that task, of a few others, or
/// of a stretch of the list. The dispatcher's preferences are drawn at random for each move. The first move of an
/// episode dispatches every task. It costs a decoding.
class RelayChange final : public OperatorOn<RelayState> {
 public:
  using OperatorOn::OperatorOn;

  void begin_episode() override { is_fresh_ = true; }

  bool apply(Step& step) override {
    Random& random = step.random;
    const bool is_anew = std::exchange(is_fresh_, false);
    const bool goes_home = state_.aim().minds_moves() && (is_anew || random.chance(0.5));
    state_.prefer(draw_preferences(is_anew, goes_home, random));
    if (is_anew) {
      state_.start_anew();
      return state_.regenerate(step.threshold);
    }
    const int task = pick_task(goes_home, random);
    const int position = state_.position_of(task);
    do {
      change(random.chance(0.5) ? task : state_.list()[near(position, random)], goes_home, random);
    } while (random.chance(kOneMore));
    if (random.chance(stretches_)) {
      const int last = std::min(state_.size(), position + 1 + static_cast<int>(std::pow(state_.size(), random.unit())));
      for (int other = position; other < last; ++other) state_.open(state_.list()[other]);
    }
    return state_.regenerate(step.threshold);
  }

 private:
  static constexpr double kOneMore = 0.4;
  static constexpr double kShifts = 0.5;
  static constexpr double kModes = 0.3;

  RelayBuilder::Preferences draw_preferences(bool is_anew, bool goes_home, Random& random) const {
    using enum CrewCriterion::Basis;
    constexpr double kKeptWhole = 0.15;
    const double task = state_.model().pooled.mean_duration;
    // From a hundredth of a typical task to ten of them.
    const auto any_scale = [&] { return task * std::pow(10, 3 * random.unit() - 2); };
    const bool is_thrifty = state_.aim().minds(kHeads) || state_.aim().minds(kCost);
    const bool stays_whole = !is_anew && random.chance(state_.aim().minds(kParts) ? 0.5 : kKeptWhole);
    return {.noise = is_anew ? 0 : any_scale(),
            .patience = stays_whole ? kInfinity
                        : is_anew   ? 0
                                    : any_scale(),
            .hiring = is_thrifty ? 10 * any_scale() : 0,
            .stranger = goes_home ? static_cast<double>(state_.model().horizon) : 0};
  }

  int pick_task(bool goes_home, Random& random) {
    constexpr int kDraws = 16;
    int task = random.chance(0.5) ? state_.pressing_task(random) : random.below(state_.size());
    const bool seeks_parts = state_.aim().pursued().basis() == CrewCriterion::Basis::kParts;
    const auto is_sought = [&] {
      return seeks_parts ? state_.relay(task).parts.size() > 1 : !goes_home || state_.has_moved(task);
    };
    for (int left = random.below(kDraws); left > 0 && !is_sought(); --left) task = random.below(state_.size());
    return task;
  }

  int near(int position, Random& random) const {
    const int reach = static_cast<int>(std::pow(2 * state_.model().people() + 4, random.unit()));
    return random.between(std::max(0, position - reach), std::min(state_.size() - 1, position + reach));
  }

  void change(int task, bool goes_home, Random& random) {
    const CrewModel& model = state_.model();
    state_.open(task);
    if (state_.minds_moving(task)) state_.set_waiting(task, goes_home != random.chance(kShifts / 2));
    if (model.mode_count(task) > 1 && model.tasks[task].same_crew < 0 && random.chance(kModes))
      state_.set_mode(task, random.below(model.mode_count(task)));
    const int position = state_.position_of(task);
    if (const int to = near(position, random); to != position && random.chance(kShifts)) state_.shift(position, to);
  }

  double stretches_ = section_.real("stretches");
  bool is_fresh_ = true;
};

}  // namespace

OperatorSpec relay_change_operator() {
  OperatorSpec spec = describe<RelayChange>(
      "relay_change", "where tasks may be handed over: chooses the parts and the crews of some tasks anew",
      {Parameter::real("stretches", 0.4, 0, 1, "how often it also does so for a stretch of the list").tuned(0, 1)});
  spec.weight = 12;
  return spec;
}

}  // namespace takt
