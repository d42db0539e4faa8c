#pragma once

#include "framework/config/config.hpp"
#include "framework/schedule/staffing.hpp"
#include "framework/search/penalty_weight.hpp"

namespace takt {

/// The cost budget that the aim sets, and two penalty weights: one for a cost over that budget, and one for using more
/// of the consumable resources than there is. Both count in ticks of lateness.
///
/// Both tune themselves; see PenaltyWeight.
class SchedulePenalties {
 public:
  enum class Policy {
    /// The cost stays within the budget, and the schedule runs late.
    kHard,
    /// Cost over the budget and lateness are traded.
    kPriced,
    /// The schedule is never late, and the cost is over the budget.
    kStrict,
  };

  SchedulePenalties(const ScheduleModel& model, const Section& schedule);

  Policy policy() const { return policy_; }
  double budget() const { return budget_; }
  bool levels_matter() const { return levels_matter_; }
  /// The energy of each unit of cost over the budget.
  double cost_weight() const { return policy_ == Policy::kPriced ? tuned_cost_weight_.value() : fixed_cost_weight_; }
  /// The energy of each unit of `Staffing::excess`.
  double excess_weight() const { return excess_weight_.value(); }

  /// If the config says `schedule.budget = alternate`, this draws the episode's policy.
  void begin_episode(bool levels_matter, Random& random);
  void set_budget(double budget) { budget_ = budget; }
  /// Moves each weight one step, by whether the accepted solution meets its rule.
  void adapt(const Staffing& staffing, bool on_time);

 private:
  bool alternates_;
  Policy policy_;

  double budget_ = kInfinity;
  bool levels_matter_ = false;
  double fixed_cost_weight_ = 1;
  PenaltyWeight tuned_cost_weight_;
  PenaltyWeight excess_weight_;
};

}  // namespace takt
