#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/stretch.hpp"
#include "framework/plugin/caption.hpp"
#include "problems/caldp/model_builder.hpp"

namespace takt::caldp {
namespace {

/// By packing bounds, and by the stations that each task needs before and after it; above the most if a task does
/// not fit.
int fewest_stations(const LineModel& model, Time time) {
  LineLimits limits(model, Aim{});
  limits.time = time;
  const Stretch forward = Stretch::whole(model, false, limits, true);
  if (!forward.possible) return model.rules.most_copies * model.size() + 1;
  int stations = 1;
  for (const Measure& measure : forward.measures) stations = std::max(stations, measure.stations());
  // With copies, the station that the two parts of the line share may count for more than one.
  if (model.rules.is_u || model.rules.most_copies > 1) return stations;
  const Stretch backward = Stretch::whole(model, true, limits, true);
  for (int task = 0; task < model.size(); ++task) {
    stations = std::max(stations, forward.tails[task] + backward.tails[model.size() - 1 - task] - 1);
  }
  return stations;
}

/// Each kind's work over the takt time, rounded up.
int fewest_machines(const LineModel& model, const std::vector<Time>& shortest) {
  std::vector<Time> work(model.rules.machine_kinds);
  for (int task = 0; task < model.size() && !work.empty(); ++task) {
    if (model.rules.machines[task] >= 0) work[model.rules.machines[task]] += shortest[task];
  }
  Time machines = 0;
  for (const Time own : work) machines += std::max<Time>(1, ceil_div(own, std::max<Time>(1, model.takt_time)));
  return static_cast<int>(machines);
}

/// Each of today's stations keeps at most as many of its shortest tasks as fit. If the line must be shorter than
/// today's, the stations that could keep the fewest keep none.
int fewest_moves(const LineModel& model, const std::vector<Time>& shortest) {
  std::map<int, std::vector<Time>> times_at;
  for (int task = 0; task < count_of(model.rules.homes); ++task) {
    if (model.rules.homes[task] > 0) times_at[model.rules.homes[task]].push_back(shortest[task]);
  }
  int moves = 0;
  std::vector<int> kept;
  for (auto& [position, times] : times_at) {
    std::ranges::sort(times);
    std::partial_sum(times.begin(), times.end(), times.begin());
    kept.push_back(
        static_cast<int>(std::ranges::upper_bound(times, model.rules.most_copies * model.takt_time) - times.begin()));
    moves += count_of(times);
  }
  std::ranges::sort(kept, std::greater<>());
  return moves - std::accumulate(kept.begin(), kept.begin() + std::min(count_of(kept), model.most_stations), 0);
}

/// With copies, a cycle can fall between two ticks, so this is in the user's unit.
double shortest_cycle_with_copies(const LineModel& model, const std::vector<Time>& times) {
  return std::max(model.grid.value(std::accumulate(times.begin(), times.end(), Time{0})) / model.most_stations,
                  model.grid.value(std::ranges::max(times)) / model.rules.most_copies);
}

Time shortest_cycle(const LineModel& model, std::vector<Time> times, bool thorough) {
  std::ranges::sort(times, std::greater<>());
  const int stations = model.most_stations;
  Time low = ceil_div<Time>(std::accumulate(times.begin(), times.end(), Time{0}), stations);
  // Of the k * stations + 1 longest tasks, some station has k + 1.
  for (int k = 0; k * stations < model.size() && k < 64; ++k) {
    const auto last = times.begin() + static_cast<std::ptrdiff_t>(k) * stations;
    low = std::max(low, std::accumulate(last - k, last + 1, Time{0}));
  }
  // A time at which the stations are too few rules out every shorter one, whatever the bounds say there.
  for (Time step = 1; thorough && low < model.takt_time && step > 0;) {
    if (fewest_stations(model, low + step - 1) > stations) {
      low += step;
      step *= 2;
    } else {
      step /= 4;
    }
  }
  return low;
}

}  // namespace

void bound(const Instance& instance, const Goal& goal, Compiled& compiled) {
  LineModel& model = compiled.model;
  Values& bounds = compiled.analysis.bounds;
  std::vector<Time> shortest;
  double price = 0;
  double fatigue = 0;
  for (int task = 0; task < model.size(); ++task) {
    double least_price = kInfinity;
    double least_fatigue = kInfinity;
    shortest.push_back(kUnlimited);
    for (int equipment = 0; equipment < model.equipments(); ++equipment) {
      const Load& load = model.load(equipment, task);
      if (!model.can_do(equipment, task)) continue;
      shortest.back() = std::min(shortest.back(), load.time);
      least_price =
          std::min(least_price, static_cast<double>(model.prices[equipment]) * static_cast<double>(load.time) /
                                    static_cast<double>(std::max<Time>(1, model.takt_time)));
      least_fatigue = std::min(least_fatigue, model.fatigue(model.as_single(load, model.rules.most_copies)));
    }
    price += least_price;
    fatigue = std::max(fatigue, least_fatigue);
  }
  const int machines = fewest_machines(model, shortest);
  const int stations =
      std::max(fewest_stations(model, model.takt_time), ceil_div(machines, model.rules.most_kinds_at_station));
  if (stations > model.most_stations && instance.stations == 0 && model.available.empty()) {
    compiled.analysis.obstacles.emplace_back(
        "some task breaks the limit on variants with every equipment that is fast enough for it");
    return;
  }
  if (stations > model.most_stations) {
    const bool as_given = instance.stations > 0 && instance.stations <= model.most_stations;
    compiled.analysis.obstacles.push_back(fmt::format(
        "{} too few: {}the tasks take {} in all, and need at least {} stations at a takt time of {}",
        as_given ? fmt::format("{} stations are", instance.stations)
                 : fmt::format("there is equipment for {}, which is", counted(model.most_stations, "station")),
        instance.is_list ? "" : "even with the fastest equipment ",
        exact_time_phrase(model.grid.value(std::accumulate(shortest.begin(), shortest.end(), Time{0})),
                          instance.time_unit),
        stations, exact_time_phrase(to_double(instance.takt_time), instance.time_unit)));
    return;
  }
  bounds[kStations] = std::max(stations, model.fixed_stations);
  bounds[kLineCost] =
      model.price_grid.value(model.base_price + std::max(stations * std::ranges::min(model.prices),
                                                         static_cast<Amount>(std::ceil(price * (1 - 1e-9)))));
  bounds[kErgonomics] = fatigue - 1;
  model.least_cycle_time = bounds[kCycleTime] =
      model.rules.most_copies > 1
          ? shortest_cycle_with_copies(model, shortest)
          : model.grid.value(shortest_cycle(model, shortest, goal.pursues(kCycleTime) && model.size() <= 1000));
  bounds[kVariantTime] = bounds[kCycleTime];
  bounds[kMovedTasks] = fewest_moves(model, shortest);
  bounds[kMachineCount] = machines;
  bounds[kAddedStations] = std::max(0.0, bounds[kStations] - model.rules.stations_today);
  bounds[kUnevenness] = 0;
}

}  // namespace takt::caldp
