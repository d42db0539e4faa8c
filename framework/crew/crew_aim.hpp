#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_model.hpp"
#include "framework/search/goal.hpp"
#include "framework/search/penalty_weight.hpp"

namespace takt {

/// The latest time at which a schedule may end under the aim's limits, and at most `horizon`.
Time last_end_within(const Aim& aim, const CrewModel& model, Time horizon);

/// An aim in the terms of a crew model's objectives. It has one penalty weight for broken rules, and one for each
/// objective that is over its limit. They tune themselves; see PenaltyWeight.
class CrewAim {
 public:
  CrewAim(const CrewModel& model, double on_time_share);

  /// Takes up the aim of a new episode, and resets the penalty weights.
  void begin_episode(const Aim& aim);
  /// Takes up a tighter aim. Returns whether the deadline may have changed.
  bool tighten(const Aim& aim);

  const Aim& limits() const { return aim_; }
  /// Whether the aim pursues or limits this objective. The second form asks about any objective with this basis.
  bool minds(int objective) const { return aim_.objective == objective || aim_.below[objective] < kInfinity; }
  bool minds(CrewCriterion::Basis basis) const { return (minded_bases_ >> static_cast<int>(basis) & 1) != 0; }
  Time deadline() const;
  /// The most operators who may work.
  int most_heads() const { return most_heads_; }
  /// True if the aim concerns only the last end and the number of operators.
  bool is_only_time_and_heads() const;
  const CrewCriterion& pursued() const { return *model_.criteria[aim_.objective]; }
  /// The objectives that have a limit and are not pursued. Those that `deadline` or `most_heads` enforces are left out.
  std::span<const int> limited() const { return limited_; }
  double overshoot(int objective, const CrewTotals& totals) const {
    return model_.criteria[objective]->overshoot(totals, aim_.below[objective]);
  }

  /// violation weight * violation + sum of (overshoot weight * overshoot) + the pursued objective's energy. Each
  /// operator beyond the limit on their number outweighs all of that.
  double energy(const CrewTotals& totals, double violation) const {
    constexpr double kStepsForOneHead = 1e8;
    double total = violation_weight() * violation;
    total += kStepsForOneHead * std::max(0, totals.heads - most_heads_);
    for (const int k : limited_) total += overshoot_weight(k) * overshoot(k, totals);
    return total + pursued().energy(totals);
  }
  /// Whether the aim counts it against this task if it moves.
  bool minds_moving(const EarlierPlan::Task& task) const {
    return minds(CrewCriterion::Basis::kMoved) || (minds(CrewCriterion::Basis::kFrozen) && task.is_firm());
  }
  /// The same for any task.
  bool minds_moves() const { return minds(CrewCriterion::Basis::kMoved) || minds(CrewCriterion::Basis::kFrozen); }

  /// The energy of each tick of violation, and of each step by which an objective is over its limit.
  double violation_weight() const { return violation_weight_.value(); }
  double overshoot_weight(int objective) const { return overshoot_weights_[objective].value(); }
  /// Moves each weight one step, by whether the accepted solution meets its rule.
  void adapt(bool valid, const CrewTotals& totals);

 private:
  const CrewModel& model_;
  Aim aim_;
  unsigned minded_bases_ = 0;
  int most_heads_ = INT32_MAX;
  std::vector<int> limited_;
  PenaltyWeight violation_weight_;
  std::vector<PenaltyWeight> overshoot_weights_;
};

}  // namespace takt
