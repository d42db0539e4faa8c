#include "problems/caldp/goals.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"
#include "problems/caldp/today.hpp"

namespace takt::caldp {

void keep_todays_stations(Input& input, Instance& instance) {
  if (instance.takt_time < kUnlimited || instance.stations > 0 || !instance.has_stations_today() ||
      input.has_setting("pareto") || input.has_errors())
    return;
  instance.stations = stations_today(instance);
  input.note(Note::Kind::kAssumed, fmt::format("there is no takt time, so the line keeps today's {} and gets the "
                                               "shortest cycle; --set instance.takt_time=T changes that",
                                               counted(instance.stations, "station")));
}

Goal natural_goal(const Instance& instance, std::vector<Objective> objectives) {
  const bool has_takt = instance.takt_time < kUnlimited;
  if (has_takt && (instance.costs.size() != 1 || instance.has_loads()))
    return {std::move(objectives), {kLineCost, kErgonomics}, true};
  Goal goal{std::move(objectives), {has_takt ? kStations : kCycleTime}};
  if (!instance.is_list && instance.shares.empty() && !instance.has_stations_today()) return goal;
  if (instance.has_stations_today()) {
    goal.order =
        has_takt ? std::vector<int>{kAddedStations, kMovedTasks, kStations} : std::vector<int>{kCycleTime, kMovedTasks};
  }
  if (has_takt) goal.order.push_back(kCycleTime);
  if (!instance.shares.empty()) goal.order.push_back(kVariantTime);
  return goal;
}

std::optional<TieBreak> natural_tie_break(const Input& input, const Instance& instance, const Goal& goal) {
  if (goal.pareto) {
    // With one price above 0, the cost already fixes the number of stations.
    const bool follows_cost =
        goal.pursues(kLineCost) && instance.costs.size() == 1 && instance.costs[0] + instance.station_cost > 0;
    return follows_cost || instance.equip_all_stations ? std::nullopt
                                                       : std::optional(TieBreak{kStations, 0.1, 0.01, true});
  }
  if (!input.has_setting("objective")) {
    // Nothing proves that loads are the most even, so this time is always spent.
    const double seconds = std::min(1.0, 0.003 * instance.task_ids.size());
    return instance.is_list || goal.order.size() > 1 ? std::optional(TieBreak{kUnevenness, seconds}) : std::nullopt;
  }
  if (instance.has_stations_today() && !goal.pursues(kMovedTasks)) return TieBreak{kMovedTasks, 1};
  return input.was_assumed("problem") && goal.order[0] == kStations ? std::optional(TieBreak{kCycleTime, 1})
                                                                    : std::nullopt;
}

void tell_of_goal(Input& input, const Instance& instance, const Goal& goal) {
  if (!instance.has_loads() || instance.fatigue_rate == 0) {
    warn_of_constant(input, goal, kErgonomics, "no task has a load, or the fatigue_rate is 0");
  } else if (goal.pursues(kErgonomics) && !(input.has_setting("fatigue_rate") && input.has_setting("recovery_rate"))) {
    input.note(Note::Kind::kAssumed,
               fmt::format("fatigue_rate is {} and recovery_rate {} for each {}; the defaults are "
                           "not measured, so set them from your own data",
                           show(instance.fatigue_rate), show(instance.recovery_rate),
                           input.time_unit().empty() ? "s" : input.time_unit()));
  }
  if (std::ranges::max(instance.costs) + instance.station_cost == 0)
    warn_of_constant(input, goal, kLineCost, "every cost is 0");
  if (instance.equip_all_stations) warn_of_constant(input, goal, kStations, "equip_all_stations opens them all");
  if (!instance.has_stations_today()) warn_of_constant(input, goal, kMovedTasks, "no task has a station");
  if (instance.machine_ids.size() == 0) warn_of_constant(input, goal, kMachineCount, "no task needs a machine");
}

}  // namespace takt::caldp
