#include "problems/caldp/views.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"
#include "framework/plugin/views.hpp"
#include "problems/caldp/checker.hpp"

namespace takt::caldp {

Caption caption(int objective) {
  using enum Caption::Kind;
  if (objective == kErgonomics) return {"Strength left at the worst station", kShare};
  if (objective == kStations) return {"Length of the line", kNumber, "station"};
  return objective == kCycleTime ? Caption{"Longest station", kTime} : Caption{"Cost of the line"};
}

Figure line_efficiency(const Instance& instance, const Plan& plan) {
  const std::vector<StationReading> line = read_plan(instance, plan);
  double work = 0;
  double longest = 0;
  for (const StationReading& station : line) {
    work += station.time;
    longest = std::max(longest, station.time);
  }
  const double available = count_of(line) * (instance.takt_time < kUnlimited ? to_double(instance.takt_time) : longest);
  return {{"Line efficiency", Caption::Kind::kShare}, available > 0 ? work / available : 1};
}

Tables digest(const Instance& instance, const Plan& plan) {
  Table table("Stations", {"station", "equipment", "cost", "time", "ergonomics", "tasks"});
  for (const StationReading& station : read_plan(instance, plan)) {
    table.add({count_of(table.records) + 1, instance.equipment_ids[station.equipment],
               to_double(instance.costs[station.equipment] + instance.station_cost), station.time, station.ergonomics,
               join(instance.task_ids.of(station.tasks), ", ", 16)});
  }
  return {table};
}

json::array views(const Instance& instance, const Plan& plan) {
  GanttView chart("Work at each station");
  chart.mark(to_double(instance.takt_time), "takt time");
  chart.set_kinds(instance.equipment_ids);
  int number = 0;
  for (const StationReading& station : read_plan(instance, plan)) {
    const std::string& equipment = instance.equipment_ids[station.equipment];
    const std::string row = fmt::format("{}: {}", ++number, equipment);
    chart.add_row(row);
    double now = 0;
    for (const int task : station.tasks) {
      const double start = std::exchange(now, now + to_double(instance.option(task, station.equipment)->time));
      chart.add(row, {start, now}, instance.task_ids[task], equipment);
    }
  }
  json::array charts;
  charts.push_back(chart.to_json());
  return charts;
}

}  // namespace takt::caldp
