#include "framework/schedule/schedule_penalties.hpp"

#include <algorithm>

namespace takt {
namespace {

SchedulePenalties::Policy policy_named(const std::string& name, const ScheduleModel& model) {
  using enum SchedulePenalties::Policy;
  if (name == "strict") return kStrict;
  return name == "priced" || (name == "auto" && model.consumption_costs) ? kPriced : kHard;
}

/// The largest step of cost that one move typically makes.
double dearest_step(const ScheduleModel& model) {
  double dearest = 1e-9;
  for (const int row : model.priced_rows) dearest = std::max(dearest, model.renewables[row].cost);
  for (int k = 0; k < count_of(model.consumables); ++k) {
    dearest = std::max(dearest, model.consumables[k].cost * model.consumption_step[k]);
  }
  return dearest;
}

}  // namespace

SchedulePenalties::SchedulePenalties(const ScheduleModel& model, const Section& schedule)
    : mean_duration_(model.mean_duration),
      on_time_share_(schedule.real("on_time_share")),
      pace_(schedule.real("price_pace")),
      alternates_(schedule.text("budget") == "alternate"),
      policy_(policy_named(schedule.text("budget"), model)),
      excess_weight_(model.mean_duration) {
  // What the dearest step weighs. Hard: more than any lateness. Strict: less than one tick. Priced: a fifth of a task.
  constexpr double kHardDurations = 1e6;
  constexpr double kStrictTicks = 1e-9;
  constexpr double kFirstPricedDurations = 0.2;
  const double dearest = dearest_step(model);
  fixed_cost_weight_ = (policy_ == Policy::kStrict ? kStrictTicks : kHardDurations * mean_duration_) / dearest;
  tuned_cost_weight_ = kFirstPricedDurations * mean_duration_ / dearest;
}

void SchedulePenalties::begin_episode(bool levels_matter, Random& random) {
  levels_matter_ = levels_matter;
  // A hard budget is better at squeezing out the last units of cost, and a priced one at finding other levels.
  if (alternates_ && random.chance(0.5)) policy_ = policy_ == Policy::kHard ? Policy::kPriced : Policy::kHard;
}

void SchedulePenalties::adapt(const Staffing& staffing, bool on_time) {
  // A schedule that is late within the budget says nothing on how the two should be traded.
  if (policy_ == Policy::kPriced && budget_ < kInfinity && (on_time || staffing.cost() > budget_)) {
    tuned_cost_weight_ = std::clamp(tuned_cost_weight_ * std::exp(pace_ * ((on_time ? 1 : 0) - on_time_share_)),
                                    1e-15 * mean_duration_, 1e15 * mean_duration_);
  }
  // These steps cancel when the consumable resources are over their capacities 30% of the time.
  constexpr double kRise = 0.03 * 0.7;
  constexpr double kFall = 0.03 * -0.3;
  excess_weight_ = std::clamp(excess_weight_ * std::exp(staffing.excess() > 0 ? kRise : kFall), 1e-3 * mean_duration_,
                              1e6 * mean_duration_);
}

}  // namespace takt
