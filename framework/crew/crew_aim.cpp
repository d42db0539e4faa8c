#include "framework/crew/crew_aim.hpp"

#include <algorithm>
#include <cassert>

namespace takt {
namespace {

/// For a rule whose breach is counted in steps of which `unit` make a typical one.
PenaltyWeight crew_penalty(double met_share, double unit) {
  return {1, {.met_share = met_share, .pace = 0.02, .least = 0.01 / unit, .most = 1e4 / unit}};
}

}  // namespace

CrewAim::CrewAim(const CrewModel& model, double on_time_share)
    : model_(model),
      violation_weight_(crew_penalty(on_time_share, model.pooled.mean_duration)),
      overshoot_weights_(kMostObjectives, crew_penalty(on_time_share, 1)) {}

void CrewAim::begin_episode(const Aim& aim) {
  constexpr double kStepsForOneTaskLate = 10;
  tighten(aim);
  violation_weight_.set(kStepsForOneTaskLate / model_.pooled.mean_duration);
  for (PenaltyWeight& weight : overshoot_weights_) weight.set(1);
}

bool CrewAim::tighten(const Aim& aim) {
  assert(aim.objective < count_of(model_.criteria));
  const Aim former = std::exchange(aim_, aim);
  bool new_deadline = false;
  minded_bases_ = 0;
  most_heads_ = model_.people();
  limited_.clear();
  for (int k = 0; k < count_of(model_.criteria); ++k) {
    const CrewCriterion::Basis basis = model_.criteria[k]->basis();
    if (minds(k)) minded_bases_ |= 1U << static_cast<int>(basis);
    if (basis == CrewCriterion::Basis::kLastEnd) {
      new_deadline |= former.below[k] != aim.below[k];
    } else if (basis == CrewCriterion::Basis::kHeads) {
      most_heads_ = static_cast<int>(std::min<double>(most_heads_, std::ceil(aim.below[k]) - 1));
    } else if (k != aim.objective && minds(k)) {
      limited_.push_back(k);
    }
  }
  return new_deadline;
}

bool CrewAim::is_only_time_and_heads() const {
  using enum CrewCriterion::Basis;
  return limited_.empty() && (pursued().basis() == kLastEnd || pursued().basis() == kHeads);
}

Time CrewAim::deadline() const { return last_end_within(aim_, model_, model_.horizon); }

Time last_end_within(const Aim& aim, const CrewModel& model, Time horizon) {
  Time deadline = horizon;
  for (int k = 0; k < count_of(model.criteria); ++k) {
    if (aim.below[k] < kInfinity) deadline = std::min(deadline, model.criteria[k]->deadline(model, aim.below[k]));
  }
  return std::max<Time>(deadline, 0);
}

void CrewAim::adapt(bool valid, const CrewTotals& totals) {
  // Where lateness stands in for the objective, its weight is the scale of the temperature and must stay.
  if (pursued().basis() != CrewCriterion::Basis::kLastEnd && pursued().basis() != CrewCriterion::Basis::kHeads) {
    violation_weight_.adapt(valid);
  }
  for (const int k : limited_) overshoot_weights_[k].adapt(overshoot(k, totals) == 0);
}

}  // namespace takt
