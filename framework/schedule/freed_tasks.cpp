#include "framework/schedule/freed_tasks.hpp"

#include <algorithm>

namespace takt {

FreedTasks::FreedTasks(const ScheduleModel& model, Staffing& staffing, const DeadlineWindows& windows,
                       const ScheduleEvaluation& evaluation)
    : model_(model), staffing_(staffing), windows_(windows), evaluation_(evaluation), former_(model.size()) {
  tasks_.reserve(model.size());
  former_late_.reserve(2L * model.size());
}

void FreedTasks::free(DecodedSchedule& schedule, int task) {
  if (tasks_.empty()) {
    schedule.loads();
    former_late_ = schedule.late.tasks;
    former_moment_ = schedule.work_moment;
    former_broken_lags_ = schedule.broken_lags;
  }
  former_[task] = {schedule.times[task], staffing_.mode(task)};
  tasks_.push_back(task);
  lift(schedule, task);
}

std::int64_t FreedTasks::remeasure(DecodedSchedule& schedule) const {
  if (tasks_.empty()) return 0;  // The former totals are then those of an earlier move.
  const std::span<const Span> latest = windows_.latest(schedule.mirrored);
  schedule.late.clear();
  for (const int task : tasks_) {
    assert(schedule.times[task] != kUnplaced);
    schedule.late.note(task, schedule.times[task], latest[task]);
  }
  for (const int task : former_late_) {
    if (std::ranges::find(tasks_, task) == tasks_.end()) schedule.late.note(task, schedule.times[task], latest[task]);
  }
  // Freed tasks go back within their lags, so only a lag that was broken before can have changed.
  if (former_broken_lags_ == 0) return count_of(former_late_) / 2;
  evaluation_.measure_lags(schedule);
  return count_of(former_late_) / 2 + model_.size() / 2;
}

void FreedTasks::undo(DecodedSchedule& schedule) {
  if (tasks_.empty()) return;
  for (const int task : tasks_) {
    if (schedule.times[task] != kUnplaced) schedule.profile.remove(staffing_.mode(task), schedule.times[task]);
  }
  for (const int task : tasks_) schedule.profile.add(former_[task].mode, schedule.times[task] = former_[task].times);
  const std::span<const Span> latest = windows_.latest(schedule.mirrored);
  schedule.late.clear();
  for (const int task : former_late_) schedule.late.note(task, schedule.times[task], latest[task]);
  schedule.work_moment = former_moment_;
  schedule.broken_lags = former_broken_lags_;
  tasks_.clear();
}

}  // namespace takt
