#pragma once

#include <span>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// Tells which tasks of a plan with crews have moved from the model's earlier plan.
class CrewMoves {
 public:
  /// The model must outlive this.
  explicit CrewMoves(const CrewModel& model);

  /// It has no tasks if the model has no earlier plan.
  const EarlierPlan& earlier() const { return model_->earlier.tasks.empty() ? of_reference_ : model_->earlier; }
  /// What one task counts for. `staff` are all who work on it, each once, and `first_crew` are those who begin it.
  Moves of(int task, Time start, int mode, std::span<const int> staff, std::span<const int> first_crew) const;
  /// A lower bound: the tasks that cannot keep their places, even if no other task were there.
  Moves least() const;

 private:
  Time first_at_work(std::span<const int> crew) const;
  bool can_stay(int task, Span earliest, Span latest, const Profile& downtime, CalendarBook& calendars) const;

  const CrewModel* model_;
  EarlierPlan of_reference_;
};

}  // namespace takt
