#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// Each task's time window under a deadline, and the floor within it at which the decoder may start the task. A floor
/// is above the window's start while a task waits for its time in the reference plan, or while times are frozen.
class CrewWindows {
 public:
  explicit CrewWindows(const CrewModel& model) : model_(model) {}

  /// With `waiting`, every task is held back until its start in the reference plan.
  void set_deadline(Time deadline, bool waiting);
  /// From the next `set_deadline` on, a task counts as late unless it starts at its time here. An empty list ends that.
  void freeze(std::vector<Span> times) { frozen_ = std::move(times); }

  const std::vector<Span>& earliest() const { return earliest_; }
  std::span<const Span> floors() const { return floors_; }
  std::span<const Span> latest() const { return latest_; }

  /// Toggles whether the task is held back. Call it at most once before the next `keep` or `undo`.
  void toggle_waiting(int task);
  void keep() { toggled_ = -1; }
  void undo() {
    if (toggled_ >= 0) floors_[std::exchange(toggled_, -1)].start = former_floor_;
  }

 private:
  Time waiting_floor(int task) const;

  const CrewModel& model_;
  std::vector<Span> earliest_;
  std::vector<Span> floors_;
  std::vector<Span> latest_;
  std::vector<Span> frozen_;
  int toggled_ = -1;
  Time former_floor_ = 0;
};

}  // namespace takt
