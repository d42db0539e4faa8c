#pragma once

#include <vector>

#include "framework/schedule/model.hpp"

namespace takt {

/// The work that resources must do within windows of time, given each task's earliest start and latest end: energetic
/// reasoning (Erschler and Lopez 1990; Baptiste, Le Pape and Nuijten 1999). Every window gives a true bound. Which
/// windows are tried is a guess, and each costs O(modes).
class WorkWindows {
 public:
  struct Load {
    Span window{0, 1};
    Wide work = 0;
    /// The least level that does the work in time.
    Amount level() const { return static_cast<Amount>(ceil_div<Wide>(work, window.end - window.start)); }
  };

  WorkWindows(const ScheduleModel& model, Time deadline);

  /// From the task's earliest start to its latest end.
  Span window_of(int task) const { return windows_[task]; }
  /// The least time that a mode spends within a window, wherever the task is placed.
  Time least_overlap(const ScheduleModel::Mode& mode, Span window) const;
  /// The least work of a set of resources in a window, each task in the mode that suits best.
  Wide work(const std::vector<int>& rows, Span window) const;
  /// Tries a sample of windows, and returns the one that needs the highest total level of these resources.
  Load densest(const std::vector<int>& rows) const;
  /// The tasks that use any of these resources in each of their modes.
  std::vector<int> bound_to(const std::vector<int>& rows) const;

 private:
  /// What each mode of these tasks takes of the resources, in order of task and mode.
  std::vector<Amount> takes(const std::vector<int>& tasks, const std::vector<int>& rows) const;
  Wide work(const std::vector<int>& tasks, const std::vector<Amount>& takes, Span window) const;

  const ScheduleModel& model_;
  std::vector<Span> windows_;
  std::vector<std::vector<int>> users_;
};

}  // namespace takt
