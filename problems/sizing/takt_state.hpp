#pragma once

#include "framework/schedule/schedule_state.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// The schedule state of one takt. Its cost is the takt's need of workers.
class TaktState final : public ScheduleState {
 public:
  TaktState(const Takt& takt, const Config& config) : ScheduleState(takt.model, config), takt_(takt) {}

  void begin(const Episode& episode, Random& random) override {
    ScheduleState::begin(episode, random);
    if (episode.aim.below[kCost] < kInfinity) set_workers(static_cast<int>(episode.aim.below[kCost]) - 1);
  }
  /// Always true, because the operators are chosen once for all takts, and some takt may have modes.
  bool has_modes() const override { return true; }

  const Takt& takt() const { return takt_; }
  /// Searches with this many workers, which may be fewer than the aim asks for.
  void set_workers(int workers) { set_budget_limit(workers); }

 private:
  const Takt& takt_;
};

}  // namespace takt::sizing
