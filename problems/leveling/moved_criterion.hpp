#pragma once

#include "framework/schedule/schedule_state.hpp"

namespace takt::leveling {

/// The places of the counts of Moves among leveling's values, after the tardiness.
inline constexpr int kLevelingMoved = 3;
inline constexpr int kLevelingFrozenMoved = 4;

/// The tasks that have moved from the model's earlier plan, or only the frozen ones, on the schedule representation.
class MovedCriterion final : public ScheduleCriterion {
 public:
  /// The model must outlive this.
  MovedCriterion(const ScheduleModel& model, bool only_frozen);

  double value(const ScheduleState& state) const override;
  double most_gain() const override { return 1; }
  bool counts_only_when_valid() const override { return true; }
  bool needs_starts() const override { return true; }
  std::optional<lcg::Measure> measure(lcg::TaskVariables& tasks) const override;
  /// A lower bound: the tasks whose links, dates or downtime alone keep them from their starts.
  int least() const;

 private:
  const ScheduleModel& model_;
  /// The tasks that count, in order of their earlier starts.
  std::vector<int> tasks_;
};

}  // namespace takt::leveling
