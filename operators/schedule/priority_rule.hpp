#pragma once

#include <functional>

#include "framework/schedule/schedule_state.hpp"

namespace takt {

/// Constructs a schedule by the latest-start priority rule (Kolisch 1996), with ties broken by earliest start.
///
/// Each task gets its cheapest mode, each level starts at what the work alone needs, and levels are raised until all
/// is on time or the budget is spent (see LevelSteps). It costs a few decodings for each step of a level.
class PriorityRuleConstruction {
 public:
  struct Settings {
    /// If true, it adds noise to the priorities so that restarts differ, justifies the schedule, and tries out levels
    /// and modes before it takes them. If false, each schedule is a single pass, and each rise of a level starts again
    /// from the first order.
    bool refined = true;
    /// Used only if `refined` is false. If it is set, it makes each schedule under the levels at hand, in place of that
    /// single pass.
    std::function<void(const std::vector<int>& first_order)> pass;
    /// The most noise in the priorities once there is a plan to differ from, in mean durations.
    double restart_noise = 4;
  };

  PriorityRuleConstruction(ScheduleState& state, Settings settings)
      : state_(state),
        refined_(settings.refined),
        pass_(std::move(settings.pass)),
        restart_noise_(settings.restart_noise) {}

  /// Takes a state that has just begun an episode, and leaves an accepted solution.
  void construct(const Aim& aim, Random& random);

 private:
  double mode_cost(int mode) const;
  void choose_modes(Random& random);
  void order_tasks(const Aim& aim, Random& random);
  void schedule();
  void try_lean_modes();
  void raise_levels(Random& random);

  ScheduleState& state_;
  bool refined_;
  std::function<void(const std::vector<int>&)> pass_;
  double restart_noise_;
  std::vector<int> order_;
  bool keep_modes_ = false;
};

}  // namespace takt
