#include "problems/caldp/ladder.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/line/line_model.hpp"
#include "problems/caldp/checker.hpp"

namespace takt::caldp {
namespace {

/// With the plan's stations as today's, and room between them.
Instance starting_from(Instance instance, const Plan& plan) {
  constexpr int kSpacing = 10;
  const std::vector<StationReading> line = read_plan(instance, plan);
  instance.tasks.resize(instance.task_ids.size());
  for (int index = 0; index < count_of(line); ++index) {
    for (const int task : line[index].tasks) instance.tasks[task].station = kSpacing * (index + 1);
  }
  return instance;
}

std::string outcome_text(const Trial& trial) {
  if (!trial.plan) return trial.has_no_plan() ? "There is no plan." : "A short search found no plan.";
  const auto moves = static_cast<std::size_t>(trial.values[kMovedTasks]);
  const bool is_fewest = trial.proved || !is_below(trial.bounds[kStations], trial.values[kStations]);
  return fmt::format("{}, with {}. {}", counted(static_cast<std::size_t>(trial.values[kStations]), "station"),
                     moves == 0 ? "no move" : counted(moves, "move"),
                     trial.proved ? "Both are proved to be the fewest."
                     : is_fewest  ? "Fewer moves might do."
                                  : "Fewer of either might do.");
}

json::object rung_of(const Instance& changed, int percent, const Trial& trial, const Inquiry& inquiry) {
  json::object rung{{"percent", percent}, {"takt_time", std::round(changed.pace() * 1e6) / 1e6}};
  std::string rate =
      percent == 0 ? "Today's rate" : fmt::format("{}% {}", std::abs(percent), percent < 0 ? "fewer" : "more");
  if (changed.demand.available_time > 0) {
    const double pieces = std::round(to_double(changed.demand.available_time) * changed.demand.uptime / changed.pace());
    rung["demand"] = pieces;
    rate += ", " + plain_number(pieces) + " pieces";
  }
  if (const double seconds = seconds_in(time_unit_spelt(changed.time_unit)); seconds > 0) {
    const double per_hour = 3600 / (changed.pace() * seconds);
    rung["pieces_an_hour"] = std::round(per_hour * 1e4) / 1e4;
    rate += fmt::format(", {} an hour", plain_number(per_hour));
  }
  rung["change"] = fmt::format("{}, at a takt time of {}", rate, inquiry.time_text(changed.pace()));
  if (trial.plan) {
    rung["stations"] = trial.values[kStations];
    rung["moved"] = trial.values[kMovedTasks];
  }
  rung["proved"] = trial.proved;
  rung["text"] = outcome_text(trial);
  if (!trial.reasons.empty()) rung["reasons"] = to_array(trial.reasons);
  return rung;
}

}  // namespace

json::array demand_ladder(const Instance& instance, const Plan& plan, const MakeProblem& make, Inquiry& inquiry) {
  json::array rungs;
  if (!inquiry.has_time()) return rungs;
  Instance changed = instance.has_stations_today() ? instance : starting_from(instance, plan);
  changed.stations = 0;
  changed.equip_all_stations = false;
  for (const int percent : kLadderRates) {
    changed.takt_time = std::max<Fixed>(1, static_cast<Fixed>(Wide{instance.takt_time} * 100 / (100 + percent)));
    // The plan meets every lower rate, so no rung is worse than it.
    const Trial trial =
        inquiry.search(*make(changed, kStations), percent <= 0 && instance.has_stations_today() ? &plan : nullptr);
    if (trial.was_run) rungs.push_back(rung_of(changed, percent, trial, inquiry));
  }
  return rungs;
}

}  // namespace takt::caldp
