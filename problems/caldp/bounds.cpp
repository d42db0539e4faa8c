#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/stretch.hpp"
#include "framework/plugin/caption.hpp"
#include "problems/caldp/model_builder.hpp"

namespace takt::caldp {
namespace {

/// By packing bounds, and by the stations that each task needs before and after it; above the tasks if one does not
/// fit.
int fewest_stations(const LineModel& model, Time time) {
  LineLimits limits(model, Aim{});
  limits.time = time;
  const Stretch forward = Stretch::whole(model, false, limits, true);
  if (!forward.possible) return model.size() + 1;
  const Stretch backward = Stretch::whole(model, true, limits, true);
  int stations = 1;
  for (const Measure& measure : forward.measures) stations = std::max(stations, measure.stations());
  for (int task = 0; task < model.size(); ++task) {
    stations = std::max(stations, forward.tails[task] + backward.tails[model.size() - 1 - task] - 1);
  }
  return stations;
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
  const int stations = fewest_stations(model, model.takt_time);
  std::vector<Time> shortest;
  double price = 0;
  double fatigue = 0;
  for (int task = 0; task < model.size(); ++task) {
    double least_price = kInfinity;
    double least_fatigue = kInfinity;
    shortest.push_back(kUnlimited);
    for (int equipment = 0; equipment < model.equipments(); ++equipment) {
      const Load& load = model.load(equipment, task);
      if (load.time > model.takt_time) continue;
      shortest.back() = std::min(shortest.back(), load.time);
      least_price =
          std::min(least_price, static_cast<double>(model.prices[equipment]) * static_cast<double>(load.time) /
                                    static_cast<double>(std::max<Time>(1, model.takt_time)));
      least_fatigue = std::min(least_fatigue, model.fatigue(load));
    }
    price += least_price;
    fatigue = std::max(fatigue, least_fatigue);
  }
  if (stations > model.most_stations) {
    const bool as_given = instance.stations > 0 && instance.stations <= model.most_stations;
    compiled.analysis.obstacles.push_back(fmt::format(
        "{} too few: even with the fastest equipment the tasks take {} in all, and need at least {} stations at a takt "
        "time of {}",
        as_given ? fmt::format("{} stations are", instance.stations)
                 : fmt::format("there is equipment for {}, which is", counted(model.most_stations, "station")),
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
      model.grid.value(shortest_cycle(model, std::move(shortest), goal.pursues(kCycleTime) && model.size() <= 1000));
}

}  // namespace takt::caldp
