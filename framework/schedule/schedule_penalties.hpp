#pragma once

#include "framework/config/config.hpp"
#include "framework/schedule/staffing.hpp"
#include "framework/search/penalty_weight.hpp"

namespace takt {

/// The budget that the aim leaves, and the penalty weights for going over it and over the consumable resources'
/// capacities. Both weights are in ticks of lateness.
///
/// The weights tune themselves so that a rule is met in a set share of the moves, as in Vidal, Crainic, Gendreau,
/// Lahrichi and Rei (2012). They only guide: whether a solution is valid never depends on them.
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
  /// For each unit of cost over the budget.
  double cost_weight() const { return policy_ == Policy::kPriced ? tuned_cost_weight_.value() : fixed_cost_weight_; }
  /// For each unit of `Staffing::excess`.
  double excess_weight() const { return excess_weight_.value(); }

  /// With `budget = alternate`, this draws the policy.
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
