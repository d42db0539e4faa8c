// The crew state's objectives, and the energy that an aim makes of them.

#include <algorithm>

#include "framework/crew/crew_state.hpp"

namespace takt {

double CrewState::sum_max() const {
  double sum = 0;
  for (const std::vector<int>& team : model_.teams) {
    double most = 0;
    for (const int person : team) most = std::max(most, loads_[person]);
    sum += most;
  }
  return sum;
}

double CrewState::mdi() const {
  double spread = 0;
  for (const std::vector<int>& team : model_.teams) {
    sorted_loads_.clear();
    for (const int person : team) sorted_loads_.push_back(loads_[person]);
    std::ranges::sort(sorted_loads_);
    for (int i = 0; i < count_of(team); ++i) spread += 2.0 * (2 * i + 1 - count_of(team)) * sorted_loads_[i];
  }
  return model_.mdi_divisor > 0 ? spread / model_.mdi_divisor : 0;
}

/// The root mean square distance of the loads from their teams' means. It is smooth where `sum_max` and `mdi` are flat.
double CrewState::imbalance() const {
  double squares = 0;
  for (const std::vector<int>& team : model_.teams) {
    double mean = 0;
    for (const int person : team) mean += loads_[person];
    mean /= std::max(1, count_of(team));
    for (const int person : team) squares += (loads_[person] - mean) * (loads_[person] - mean);
  }
  return std::sqrt(squares / model_.people());
}

/// The exposure over the limits on the whole horizon, in ticks.
double CrewState::total_overexposure() const {
  const std::size_t methods = model_.tasks[0].rates.size();
  double ticks = 0;
  for (int person = 0; person < model_.people() && methods > 0; ++person) {
    for (const CrewModel::Limit& limit : model_.staff[person].limits) {
      const double over = exposures_[person * methods + limit.method] - limit.most;
      if (limit.window == kUnlimited && over > 1e-11 * (1 + limit.most)) {
        ticks += over / model_.typical_rates[limit.method];
      }
    }
  }
  return ticks;
}

double CrewState::overshoot(int objective, const Draft& draft) const {
  const double limit = aim_.below[objective];
  if (objective == aim_.objective || limit == kInfinity) return 0;
  if (objective == kSwitches || objective == kMoved) {
    return std::max(0.0, (objective == kMoved ? draft.moved : draft.switches) + 1 - std::ceil(limit));
  }
  const double value = objective == kSumMax ? sum_max() * model_.difficulty_step : mdi();
  if (is_below(value, limit)) return 0;
  const double step = objective == kSumMax ? model_.difficulty_step : model_.people() / model_.mdi_divisor;
  return 0.01 + (value - limit) / (step * mean_difficulty_);
}

double CrewState::energy_of(const Draft& draft) const {
  double total = time_price_ * (draft.lateness + total_overexposure());
  for (const int objective : {kSwitches, kSumMax, kMdi, kMoved}) {
    total += prices_[objective] * overshoot(objective, draft);
  }
  // Loads are evened out over many orders of magnitude, so their energy is a logarithm: one temperature suits all.
  constexpr double kEquityWeight = 20;
  switch (aim_.objective) {
    case kSwitches:
      return total + draft.switches;
    case kMoved:
      return total + draft.moved;
    case kSumMax:
      return total + kEquityWeight * std::log1p(imbalance() + 0.25 * std::max(0.0, sum_max() - model_.least_sum_max));
    case kMdi:
      return total + kEquityWeight * std::log1p(imbalance());
    default:
      return total;
  }
}

void CrewState::adapt() {
  constexpr double kRate = 0.02;
  const auto tuned = [&](double price, bool met) { return price * std::exp(kRate * (on_time_share_ - (met ? 1 : 0))); };
  // When time itself is the objective, its price is the scale of the temperature and must stay.
  if (aim_.objective != kCrewMakespan && aim_.objective != kDays) {
    time_price_ = std::clamp(tuned(time_price_, violation() == 0), 0.01 / mean_duration_, 1e4 / mean_duration_);
  }
  for (const int objective : {kSwitches, kSumMax, kMdi, kMoved}) {
    prices_[objective] = std::clamp(tuned(prices_[objective], overshoot(objective, kept_) == 0), 0.01, 1e4);
  }
}

std::optional<Values> CrewState::values() {
  if (violation() > 0) return {};
  Values values{};
  const Time makespan = std::ranges::max(kept_.times, {}, &Span::end).end;
  values[kCrewMakespan] = model_.grid.value(makespan);
  values[kDays] = model_.days_until(makespan);
  values[kSwitches] = kept_.switches;
  values[kSumMax] = sum_max() * model_.difficulty_step;
  values[kMdi] = mdi();
  values[kMoved] = kept_.moved;
  return values;
}

}  // namespace takt
