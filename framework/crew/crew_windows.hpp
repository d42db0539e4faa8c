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

  /// No task waits after this.
  void set_deadline(Time deadline);
  /// From the next `set_deadline` on, a task counts as late unless it starts at its time here. An empty list ends that.
  void freeze(std::vector<Span> times) { frozen_ = std::move(times); }

  const std::vector<Span>& earliest() const { return earliest_; }
  std::span<const Span> floors() const { return floors_; }
  std::span<const Span> latest() const { return latest_; }

  /// Holds the task back until its start in the reference plan, or lets it go.
  void set_waiting(int task, bool waits);
  bool is_waiting(int task) const { return floors_[task].start == waiting_floor(task); }
  /// The start that a task waits for: that of the reference plan, as far as its window allows.
  Time waiting_floor(int task) const;

 private:
  const CrewModel& model_;
  std::vector<Span> earliest_;
  std::vector<Span> floors_;
  std::vector<Span> latest_;
  std::vector<Span> frozen_;
};

}  // namespace takt
