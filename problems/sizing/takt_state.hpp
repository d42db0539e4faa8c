#pragma once

#include "framework/schedule/schedule_state.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// The schedule state of one takt. Its cost is the takt's need of workers.
class TaktState final : public ScheduleState {
 public:
  /// The objective beside the need: how often a crew grows, or a station resumes after a gap. That is nearly the
  /// workers' moves, and far cheaper to count.
  static constexpr int kArrivals = 2;

  TaktState(const Takt& takt, const Config& config);

  void begin(const Episode& episode, Random& random) override;
  /// Some takt of the line may have them.
  bool has_modes() const override { return true; }

  const Takt& takt() const { return takt_; }
  int arrivals() const;
  /// Searches with this many workers, which may be fewer than the aim asks for.
  void set_workers(int workers) { set_budget_limit(workers); }

 private:
  const Takt& takt_;
};

}  // namespace takt::sizing
