#pragma once

#include "framework/schedule/schedule_state.hpp"

namespace takt {

/// Decodes the whole list with every mode chosen anew, for its energy alone.
inline void rebuild_with_modes(ScheduleState& state, int most_passes = 2) {
  state.reconsider_modes(0, state.size(), 0);
  state.rebuild(most_passes);
}

/// A greedy walk over the levels, one step at a time, with the list decoded again after each.
///
/// With trials, a step decodes the list under each of the few most promising levels, and takes the one that changes
/// the timing energy best for its cost. Without, it raises the busiest resource or lowers the idlest. Steps up grow
/// geometrically, so a level that is far too low is found in a logarithmic number of them. It is all a guess.
class LevelSteps {
 public:
  LevelSteps(ScheduleState& state, bool trials) : state_(state), trials_(trials) {}

  /// Whether the schedule is late, and there is budget and time left to mend that.
  bool should_raise() const {
    return !state_.late_tasks().empty() && state_.staffing().cost() < state_.budget() && !state_.out_of_time();
  }
  /// Each changes one level by one step, and accepts the result. They return false if no level can move.
  bool raise(Random& random) { return step(1, random); }
  bool lower(Random& random) { return step(-1, random); }
  int steps() const { return steps_; }

 private:
  struct Option {
    int station, row;
    Amount level;
    /// Less is better.
    double score;
  };

  bool step(int direction, Random& random);
  std::vector<Option> options(int direction, Random& random) const;

  ScheduleState& state_;
  bool trials_;
  int steps_ = 0;
};

}  // namespace takt
