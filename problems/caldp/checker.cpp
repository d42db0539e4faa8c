#include "problems/caldp/checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"

namespace takt::caldp {
namespace {

StationReading read_station(const Instance& instance, const json::value& entry, int number,
                            std::vector<int>& station_of, Verdict& verdict) {
  const std::string equipment = text_at(entry, "equipment");
  StationReading station{instance.equipment_ids.find(equipment)};
  if (station.equipment < 0) {
    verdict.add(fmt::format("station {} has the equipment {}, which is not in the instance", number, quote(equipment)));
  }
  for (const std::string& id : names_at(entry, "tasks")) {
    const int task = instance.task_ids.find(id);
    if (task < 0 || std::exchange(station_of[task], number) > 0) {
      verdict.add("task " + quote(id) + (task < 0 ? " is not in the instance" : " is in the plan twice"));
      continue;
    }
    station.tasks.push_back(task);
    if (const Instance::Option* option = instance.option(task, station.equipment)) {
      station.time += to_double(option->time);
      station.strain += to_double(option->time) * option->load;
    } else if (station.equipment >= 0) {
      verdict.add(fmt::format("station {}: its equipment {} cannot do task {}", number, quote(equipment), quote(id)));
    }
  }
  const double takt = to_double(instance.takt_time);
  if (station.time > takt + slack_at(takt)) {
    verdict.add(fmt::format("station {} takes {}, {} over the takt time of {}", number, show(station.time),
                            show(station.time - takt), show(takt)));
  }
  return station;
}

}  // namespace

std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan, Verdict& verdict) {
  std::vector<StationReading> line;
  std::vector<int> station_of(instance.task_ids.size());
  double longest = 0;
  for (const json::value& entry : array_at(plan, "stations")) {
    longest = std::max(longest,
                       line.emplace_back(read_station(instance, entry, count_of(line) + 1, station_of, verdict)).time);
  }
  for (int task = 0; task < count_of(station_of); ++task) {
    if (station_of[task] == 0) verdict.add("task " + quote(instance.task_ids[task]) + " is missing from the plan");
  }
  for (const auto& [from, to] : instance.links) {
    if (station_of[to] == 0 || station_of[from] <= station_of[to]) continue;
    verdict.add(fmt::format("task {} is on station {}, before its predecessor {} on station {}",
                            quote(instance.task_ids[to]), station_of[to], quote(instance.task_ids[from]),
                            station_of[from]));
  }
  if (instance.stations > 0 &&
      (count_of(line) > instance.stations || (instance.equip_all_stations && count_of(line) < instance.stations))) {
    verdict.add(fmt::format("the line has {} stations, and must have {} {}", line.size(),
                            instance.equip_all_stations ? "exactly" : "at most", instance.stations));
  }
  std::vector<int> used(instance.available.size());
  for (const StationReading& station : line) {
    if (station.equipment >= 0) ++used[station.equipment];
  }
  for (int equipment = 0; equipment < count_of(used); ++equipment) {
    if (used[equipment] <= instance.available[equipment]) continue;
    verdict.add(fmt::format(
        "the equipment {} is on {}, and only {} available", quote(instance.equipment_ids[equipment]),
        counted(used[equipment], "station"),
        instance.available[equipment] == 1 ? "1 is" : fmt::format("{} are", instance.available[equipment])));
  }
  const double takt = instance.takt_time < kUnlimited ? to_double(instance.takt_time) : longest;
  for (StationReading& station : line) {
    station.ergonomics = 1 + std::expm1(-instance.fatigue_rate * station.strain) *
                                 std::exp(-instance.recovery_rate * std::max(0.0, takt - station.time));
  }
  return line;
}

Verdict check(const Instance& instance, const Plan& plan) {
  Verdict verdict;
  const std::vector<StationReading> line = read_plan(instance, plan, verdict);
  Wide cost = 0;
  verdict.values[kErgonomics] = 1;
  verdict.values[kCycleTime] = 0;
  for (const StationReading& station : line) {
    cost += instance.station_cost + (station.equipment >= 0 ? instance.costs[station.equipment] : 0);
    verdict.values[kErgonomics] = std::min(verdict.values[kErgonomics], station.ergonomics);
    verdict.values[kCycleTime] = std::max(verdict.values[kCycleTime], std::round(station.time * kFixedOne) / kFixedOne);
  }
  verdict.values[kLineCost] = static_cast<double>(static_cast<long double>(cost) / kFixedOne);
  verdict.values[kStations] = count_of(line);
  return verdict;
}

}  // namespace takt::caldp
