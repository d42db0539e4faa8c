#include "problems/leveling/bounds.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "problems/leveling/level_bound.hpp"
#include "problems/leveling/work_windows.hpp"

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
    found.push_back(fmt::format(
        "{} has more work than time: from {} to {} its tasks need at least {}, and its capacity of {} gives {}",
        compiled.row_labels[row], show(model.grid.value(load.window.start)), show(model.grid.value(load.window.end)),
        show(static_cast<double>(load.work) * unit), show(compiled.row_grids[row].value(model.ceiling(row))),
        show(room * unit)));
  }
  return found;
}

/// The least deadline under which no resource is overloaded.
Time makespan_bound(const Compiled& compiled, bool thorough) {
  const ScheduleModel& model = compiled.model;
  Time low = std::ranges::max(model.timing.earliest(model.horizon, false).times, {}, &Span::end).end;
  if (!thorough) return low;
  const auto fits = [&](Time deadline) { return overloads(compiled, WorkWindows(model, deadline), true).empty(); };
  Time high = low;
  for (Time step = std::max<Time>(1, low / 16); high < model.horizon && !fits(high); step *= 2) {
    low = high + 1;
    high = std::min(model.horizon, high + step);
  }
  while (low < high) {
    const Time middle = low + (high - low) / 2;
    if (fits(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/// Each task in its cheapest mode, with a priced resource charged for its work as if that could be spread evenly.
double spread_work_bound(const ScheduleModel& model) {
  const auto station_time = static_cast<double>(std::max<Time>(1, std::min(model.cycle, model.horizon)));
  double total = 0;
  for (int task = 0; task < model.size(); ++task) {
    double least = kInfinity;
    for (int index = model.first_mode[task]; index < model.first_mode[task + 1]; ++index) {
      const ScheduleModel::Mode& mode = model.modes[index];
      double cost = 0;
      for (const Use& use : mode.uses) {
        cost += model.renewables[use.row].cost * static_cast<double>(use.take) * static_cast<double>(mode.duration) /
                station_time;
      }
      for (std::size_t k = 0; k < model.consumables.size(); ++k) {
        cost += model.consumables[k].cost * static_cast<double>(mode.consumption[k]);
      }
      least = std::min(least, cost);
    }
    total += least;
  }
  return total;
}

double least_consumption_cost(const ScheduleModel& model) {
  std::vector<double> least(model.size(), kInfinity);
  for (const ScheduleModel::Mode& mode : model.modes) {
    double cost = 0;
    for (std::size_t k = 0; k < model.consumables.size(); ++k) {
      cost += model.consumables[k].cost * static_cast<double>(mode.consumption[k]);
    }
    least[mode.task] = std::min(least[mode.task], cost);
  }
  return std::accumulate(least.begin(), least.end(), 0.0);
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

  const double levels = model.stations > 1 ? line_level_bound(model, windows) : station_level_bound(model, windows);
  double cost = std::max(levels + least_consumption_cost(model), spread_work_bound(model) * (1 - 1e-10));
  if (model.cost_step > 0) cost = std::ceil(cost / model.cost_step - 1e-6) * model.cost_step;
  analysis.bounds[kCost] = cost;
  return analysis;
}

}  // namespace takt::leveling
