#include "framework/crew/crew_aim.hpp"

#include <algorithm>
#include <cassert>

namespace takt {

void CrewAim::begin_episode(const Aim& aim) {
  constexpr double kStepsForOneTaskLate = 10;
  tighten(aim);
  violation_weight_ = kStepsForOneTaskLate / model_.pooled.mean_duration;
  overshoot_weights_ = all_of(1);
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
  constexpr double kPace = 0.02;
  constexpr double kLeast = 0.01;
  constexpr double kMost = 1e4;
  const auto tune = [&](double& weight, bool met, double unit) {
    weight = std::clamp(weight * std::exp(kPace * (on_time_share_ - (met ? 1 : 0))), kLeast / unit, kMost / unit);
  };
  // Where lateness stands in for the objective, its weight is the scale of the temperature and must stay.
  if (pursued().basis() != CrewCriterion::Basis::kLastEnd && pursued().basis() != CrewCriterion::Basis::kHeads) {
    tune(violation_weight_, valid, model_.pooled.mean_duration);
  }
  for (const int k : limited_) tune(overshoot_weights_[k], overshoot(k, totals) == 0, 1);
}

}  // namespace takt
