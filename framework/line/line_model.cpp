#include "framework/line/line_model.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

std::vector<int> LineModel::spare_equipment(std::span<const int> used) const {
  std::vector<int> order = numbers_by(
      equipments(), [&](int equipment) { return whole_prices.empty() ? prices[equipment] : whole_prices[equipment]; });
  const int wanted = fixed_stations - std::accumulate(used.begin(), used.end(), 0);
  std::vector<int> spare;
  for (const int equipment : order) {
    spare.insert(spare.end(), std::max(0, std::min(wanted - count_of(spare), stock(equipment) - used[equipment])),
                 equipment);
  }
  return spare;
}

LineLimits::LineLimits(const LineModel& model, const Aim& aim)
    : price(ticks_below(model.price_grid, aim.below[kLineCost])),
      stations(model.most_stations),
      model_(&model),
      strain_(model.criteria->limit(model, aim)),
      cycle_below_(aim.below[kCycleTime]),
      variant_below_(model.rules.variant_below) {
  const auto count_below = [](double below) {
    return static_cast<int>(std::min<double>(kAnyCount, std::ceil(below) - 1));
  };
  double stations_below = aim.below[kStations];
  if (model.rules.has_objectives) {
    variant_below_ = std::min(variant_below_, aim.below[kVariantTime]);
    moved = count_below(aim.below[kMovedTasks]);
    machines = count_below(aim.below[kMachineCount]);
    stations_below = std::min(stations_below, model.rules.stations_today + std::ceil(aim.below[kAddedStations]));
    unevenness = aim.below[kUnevenness] / model.grid.value(1);
  }
  // A station's time is the mean of its variants' times, so it is never above them all.
  cycle_below_ = std::min(cycle_below_, variant_below_);
  time = std::min(model.takt_time, ticks_below(model.grid, cycle_below_));
  variant_time_ = variant_time_of_copies(1);
  if (price < kUnlimited) price -= model.base_price;
  if (model.fixed_stations == 0) stations = std::min(stations, count_below(stations_below));
}

Time LineLimits::time_of_copies(int copies) const {
  return std::min(
      {copies * model_->takt_time, copies * (time + 1) - 1, ticks_below(model_->grid, copies * cycle_below_)});
}

double LineLimits::overload(Load load) const {
  return with_strain(static_cast<double>(std::max<Time>(0, load.time - time)), load);
}

double LineLimits::overload(Load load, int copies) const {
  return with_strain(static_cast<double>(std::max<Time>(0, load.time - time_for(copies))),
                     model_->as_single(load, copies));
}

inline double LineLimits::with_strain(double over, Load load) const {
  // In mean task times. Without it, a station that only just fails would seem as good as one that holds.
  constexpr double kStepForFailing = 0.002;
  if (load.time <= strain_.safe_time) return over;
  const double strained = excess(load);
  return strained < 0 ? over : std::max(over, strained / strain_.slope + kStepForFailing * model_->mean_time);
}

/// Bisects on the time of a station whose tasks are all as light as the lightest.
Time LineLimits::capacity(int equipment) const {
  if (model_->rules.most_copies > 1) return std::min(model_->takt_time, time + 1);
  if (!minds_fatigue()) return time;
  double lightest = kInfinity;
  for (int task = 0; task < model_->size(); ++task) {
    const Load& load = model_->load(equipment, task);
    if (load.time > 0 && load.time <= time) lightest = std::min(lightest, load.strain / static_cast<double>(load.time));
  }
  const Time safe = std::clamp<Time>(strain_.safe_time, 0, std::max<Time>(0, time));
  const auto is_too_long = [&](Time own) { return !holds({own, lightest * static_cast<double>(own) * (1 - 1e-9)}); };
  return lightest < kInfinity ? first_where(safe + 1, time + 1, is_too_long) - 1 : safe;
}

}  // namespace takt
