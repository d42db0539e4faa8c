#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_evaluation.hpp"
#include "framework/crew/crew_routes.hpp"
#include "framework/schedule/serial.hpp"

namespace takt {

/// Destroy and repair in place: the tasks that a move has taken out of the accepted schedule, and the undo log of that.
/// It keeps the schedule's routes in step, and makes them anew after the schedule has been decoded.
class FreedCrews {
 public:
  /// The arguments must outlive this.
  FreedCrews(const CrewModel& model, CrewSeating& seating, CrewSchedule& schedule, const CrewEvaluation& evaluation);

  bool empty() const { return tasks_.empty(); }
  std::span<const int> tasks() const { return tasks_; }
  bool is_placed(int task) const { return schedule_.times[task].start != kUnplaced.start; }
  /// The times that a freed task had before the move.
  Span former_times(int task) const { return former_times_[task]; }

  void forget_routes() { has_routes_ = false; }
  bool has_routes() const { return has_routes_; }
  const CrewRoutes& routes();

  /// Takes a task out of the schedule. Its seats are opened too, unless a task with the same crew is still placed.
  void free(int task);
  /// Puts a freed task back. `crew` must begin with the operators who still have their seats.
  void put(int task, int mode, std::span<const int> crew, Span span);
  /// Brings the schedule's totals up to date once all are back. Returns false if a route cannot be kept.
  bool settle();

  void keep();
  /// Also undoes the seating.
  void undo();

 private:
  const CrewModel& model_;
  CrewSeating& seating_;
  CrewSchedule& schedule_;
  const CrewEvaluation& evaluation_;
  CrewRoutes routes_;
  bool has_routes_ = false;
  std::vector<int> tasks_;
  std::vector<Span> former_times_;
  /// The schedule's totals before the move; its list and times are empty.
  CrewSchedule former_;
};

}  // namespace takt
