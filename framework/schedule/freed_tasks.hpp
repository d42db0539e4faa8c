#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "framework/schedule/schedule_evaluation.hpp"
#include "framework/schedule/serial.hpp"

namespace takt {

/// Takes tasks out of a schedule and puts them back in place, for destroy and repair, with the undo log of that.
/// Every step costs time only for the freed and the late tasks.
class FreedTasks {
 public:
  /// The arguments must outlive this.
  FreedTasks(const ScheduleModel& model, Staffing& staffing, const DeadlineWindows& windows,
             const ScheduleEvaluation& evaluation);

  std::span<const int> tasks() const { return tasks_; }
  bool empty() const { return tasks_.empty(); }
  Span former_times(int task) const { return former_[task].times; }
  /// The schedule's work moment before the first task was freed.
  double former_moment() const { return former_moment_; }

  /// Takes a task out of the schedule. Call it at most once for each task in a move.
  void free(DecodedSchedule& schedule, int task);
  void put(DecodedSchedule& schedule, int task, int mode, Span span) {
    assert(schedule.times[task] == kUnplaced);
    staffing_.set_mode(task, mode);
    schedule.profile.add(mode, schedule.times[task] = span);
    schedule.work_moment += evaluation_.moment_of(mode, span);
  }
  /// Takes a freed task out again after `put`, so that another place can be tried.
  void lift(DecodedSchedule& schedule, int task) const {
    assert(schedule.times[task] != kUnplaced);
    const Span span = std::exchange(schedule.times[task], kUnplaced);
    schedule.profile.remove(staffing_.mode(task), span);
    schedule.work_moment -= evaluation_.moment_of(staffing_.mode(task), span);
  }
  /// Brings the schedule's lateness up to date once all tasks are back. Returns the effort.
  std::int64_t remeasure(DecodedSchedule& schedule) const;

  void keep() { tasks_.clear(); }
  /// Restores the times, loads and totals. Call it before the staffing undoes the modes.
  void undo(DecodedSchedule& schedule);

 private:
  struct Placement {
    Span times;
    int mode = 0;
  };

  const ScheduleModel& model_;
  Staffing& staffing_;
  const DeadlineWindows& windows_;
  const ScheduleEvaluation& evaluation_;
  std::vector<int> tasks_;
  /// By task.
  std::vector<Placement> former_;
  std::vector<int> former_late_;
  double former_moment_ = 0;
  Time former_broken_lags_ = 0;
};

}  // namespace takt
