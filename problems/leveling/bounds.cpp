#include "problems/leveling/bounds.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"
#include "problems/leveling/bounds.hpp"

namespace takt::leveling {
namespace {

/// The rows that must hold more work in some window than their capacity allows.
std::vector<std::string> overloads(const Compiled& compiled, const WorkWindows& windows, bool first_only) {
  const ScheduleModel& model = compiled.model;
  std::vector<std::string> found;
  for (int row = 0; row < model.rows() && found.size() < (first_only ? 1 : 10); ++row) {
    const WorkWindows::Load load = windows.densest({row});
    if (load.level() <= model.ceiling(row)) continue;
    const double unit = compiled.row_grids[row].value(1) * model.grid.value(1);
    const double room =
        static_cast<double>(model.ceiling(row)) * static_cast<double>(load.window.end - load.window.start);
    const double usable = compiled.row_grids[row].value(model.ceiling(row));
    const double given = compiled.row_capacities[row];
    const std::string capacity = std::isfinite(given) && is_below(usable, given)
                                     ? fmt::format("{}, of which its tasks can use {},", show(given), show(usable))
                                     : show(usable);
    found.push_back(fmt::format(
        "{} has more work than time: from {} to {} its tasks need at least {}, and its capacity of {} gives {}",
        compiled.row_labels[row], exact_time_phrase(model.grid.value(load.window.start), compiled.time_unit),
        exact_time_phrase(model.grid.value(load.window.end), compiled.time_unit),
        exact_time_phrase(static_cast<double>(load.work) * unit, compiled.time_unit), capacity,
        exact_time_phrase(room * unit, compiled.time_unit)));
  }
  return found;
}

/// The least deadline under which no resource is overloaded.
Time makespan_bound(const Compiled& compiled, bool thorough) {
  const ScheduleModel& model = compiled.model;
  Time low = last_end_of(model.timing.earliest(model.horizon, false).times);
  if (!thorough) return low;
  const auto fits = [&](Time deadline) { return overloads(compiled, WorkWindows(model, deadline), true).empty(); };
  Time high = low;
  for (Time step = std::max<Time>(1, low / 16); high < model.horizon && !fits(high); step *= 2) {
    low = high + 1;
    high = std::min(model.horizon, high + step);
  }
  return first_where(low, high, fits);
}

Wide consumption_cost(const ScheduleModel::Mode& mode, const ExactCosts& costs) {
  Wide cost = 0;
  for (std::size_t k = 0; k < costs.consumables.size(); ++k) cost += costs.consumables[k] * mode.consumption[k];
  return cost;
}

/// The sum over the tasks of the least `cost(mode)`.
template <class Cost>
auto sum_of_cheapest_modes(const ScheduleModel& model, const Cost& cost) {
  decltype(cost(model.modes[0])) total = 0;
  for (int task = 0; task < model.size(); ++task) total += model.least(task, cost);
  return total;
}

/// Each task in its cheapest mode, with a priced resource charged for its work as if that could be spread evenly.
Wide spread_work_bound(const ScheduleModel& model, const ExactCosts& costs) {
  const Time station_time = std::max<Time>(1, std::min(model.cycle, model.horizon));
  const long double total = sum_of_cheapest_modes(model, [&](const ScheduleModel::Mode& mode) {
    auto cost = static_cast<long double>(consumption_cost(mode, costs));
    for (const Use& use : mode.uses) {
      cost += static_cast<long double>(costs.renewables[use.row] * use.take) * mode.duration / station_time;
    }
    return cost;
  });
  // This sum has fractions, so it is lowered by more than all its rounding errors before it is rounded up.
  return static_cast<Wide>(std::ceil(total * (1 - 1e-12L)));
}

}  // namespace

Analysis bound(Compiled& compiled, const Goal& goal) {
  ScheduleModel& model = compiled.model;
  Analysis analysis;
  const WorkWindows windows(model, model.horizon);
  analysis.obstacles = overloads(compiled, windows, false);
  if (!analysis.obstacles.empty()) return analysis;
  analysis.bounds[kMakespan] = model.grid.value(makespan_bound(compiled, goal.pursues(kMakespan)));
  if (!goal.pursues(kCost)) return analysis;

  const ExactCosts& costs = compiled.costs;
  const Wide levels = model.stations > 1 ? line_level_bound(model, costs.renewables, windows)
                                         : station_level_bound(model, costs.renewables, windows);
  const Wide consumption =
      sum_of_cheapest_modes(model, [&](const ScheduleModel::Mode& mode) { return consumption_cost(mode, costs); });
  analysis.bounds[kCost] = costs.value(std::max(levels + consumption, spread_work_bound(model, costs)));
  return analysis;
}

}  // namespace takt::leveling
