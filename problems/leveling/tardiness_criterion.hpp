#pragma once

#include "framework/schedule/encoding/task_variables.hpp"
#include "framework/schedule/schedule_state.hpp"
#include "framework/time/targets.hpp"

namespace takt::leveling {

/// The place of the tardiness among leveling's values, after the cost and the makespan.
inline constexpr int kTardiness = 2;

/// Total weighted tardiness on the schedule representation.
class TardinessCriterion final : public ScheduleCriterion {
 public:
  TardinessCriterion(Targets targets, const ScheduleModel& model)
      : targets_(std::move(targets)), one_task_(targets_.mean_weight() * model.mean_duration) {}

  double value(const ScheduleState& state) const override {
    return targets_.tardiness([&](int task) {
      return state.is_mirrored() ? state.deadline() - state.times(task).start : state.times(task).end;
    });
  }
  double weight() const override { return kStepsForOneTask / one_task_; }
  double most_gain() const override { return 0; }
  /// One task that is late can let any number of others meet their targets.
  bool counts_only_when_valid() const override { return true; }
  std::optional<lcg::Measure> measure(lcg::TaskVariables& tasks) const override { return tasks.tardiness(targets_); }

 private:
  static constexpr double kStepsForOneTask = 1;

  Targets targets_;
  /// The tardiness of a typical task that is late by a typical duration.
  double one_task_;
};

}  // namespace takt::leveling
