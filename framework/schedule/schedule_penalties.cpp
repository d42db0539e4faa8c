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

PenaltyWeight priced_cost_weight(const ScheduleModel& model, const Section& schedule) {
  // At first, the dearest step of cost weighs as much as being late by a fifth of a task.
  constexpr double kFirstDurations = 0.2;
  // The rule is to be on time, but energy counts in ticks of lateness. So the weight of cost moves, the other way.
  return {kFirstDurations * model.mean_duration / dearest_step(model),
          {schedule.real("on_time_share"), -schedule.real("price_pace"), 1e-15 * model.mean_duration,
           1e15 * model.mean_duration}};
}

}  // namespace

SchedulePenalties::SchedulePenalties(const ScheduleModel& model, const Section& schedule)
    : alternates_(schedule.text("budget") == "alternate"),
      policy_(policy_named(schedule.text("budget"), model)),
      tuned_cost_weight_(priced_cost_weight(model, schedule)),
      excess_weight_(
          model.mean_duration,
          {.met_share = 0.7, .pace = 0.03, .least = 1e-3 * model.mean_duration, .most = 1e6 * model.mean_duration}) {
  // The dearest step of cost weighs more than any lateness if the budget is hard, and less than a tick if it is strict.
  constexpr double kHardDurations = 1e6;
  constexpr double kStrictTicks = 1e-9;
  fixed_cost_weight_ =
      (policy_ == Policy::kStrict ? kStrictTicks : kHardDurations * model.mean_duration) / dearest_step(model);
}

void SchedulePenalties::begin_episode(bool levels_matter, Random& random) {
  levels_matter_ = levels_matter;
  // A hard budget is better at squeezing out the last units of cost, and a priced one at finding other levels.
  if (alternates_ && random.chance(0.5)) policy_ = policy_ == Policy::kHard ? Policy::kPriced : Policy::kHard;
}

void SchedulePenalties::adapt(const Staffing& staffing, bool on_time) {
  // A schedule that is late within the budget says nothing on how the two should be traded.
  if (policy_ == Policy::kPriced && budget_ < kInfinity && (on_time || staffing.cost() > budget_)) {
    tuned_cost_weight_.adapt(on_time);
  }
  excess_weight_.adapt(staffing.excess() <= 0);
}

}  // namespace takt
