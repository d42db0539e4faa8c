#include "problems/caldp/views.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/report/views.hpp"
#include "problems/caldp/checker.hpp"

namespace takt::caldp {

Tables digest(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  Table table("Stations", {"station", "equipment", "cost", "time", "ergonomics", "tasks"});
  for (const StationReading& station : read_plan(instance, plan, ignored)) {
    table.add({count_of(table.records) + 1, instance.equipment_ids[station.equipment],
               to_double(instance.costs[station.equipment] + instance.station_cost), station.time, station.ergonomics,
               join(instance.task_ids.of(station.tasks), ", ", 16)});
  }
  return {table};
}

json::array views(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  GanttView chart("Work at each station");
  chart.mark(to_double(instance.takt_time), "takt time");
  int number = 0;
  for (const StationReading& station : read_plan(instance, plan, ignored)) {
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
