#include "problems/caldp/views.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"
#include "framework/plugin/views.hpp"
#include "problems/caldp/checker.hpp"
#include "problems/common/answers/conclusion.hpp"

namespace takt::caldp {

Caption caption(int objective) {
  using enum Caption::Kind;
  if (objective == kErgonomics) return {"Strength left at the worst station", kShare};
  if (objective == kStations) return {"Length of the line", kNumber, "station"};
  return objective == kCycleTime ? Caption{"Longest station", kTime} : Caption{"Cost of the line"};
}

bool has_data_for(const Instance& instance, int objective) {
  if (objective == kErgonomics) return instance.has_loads();
  return objective != kLineCost || instance.station_cost > 0 ||
         std::ranges::any_of(instance.costs, [](Fixed cost) { return cost != kFixedOne; });
}

std::string conclusion(const Instance& instance, const Plan& plan, const std::string& time_unit) {
  const std::vector<StationReading> line = read_plan(instance, plan);
  double longest = 0;
  for (const StationReading& station : line) longest = std::max(longest, station.time);
  std::string text = counted(line.size(), "station") + (line.size() == 1 ? " makes" : " make");
  if (instance.takt_time == kUnlimited) {
    text += " a piece every " + length_phrase(longest, time_unit);
  } else {
    text += fmt::format(" a piece every {}, and the busiest needs {}",
                        length_phrase(to_double(instance.takt_time), time_unit), time_phrase(longest, time_unit));
  }
  if (has_data_for(instance, kLineCost))
    text += ", at a cost of " + plain_number(number_at(plan.at("objectives"), "cost"));
  return text + ".";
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
  table.time_columns = {"time"};
  if (instance.equipment_ids.size() == 1) table.remove_column("equipment");
  if (!has_data_for(instance, kLineCost)) table.remove_column("cost");
  if (!has_data_for(instance, kErgonomics)) table.remove_column("ergonomics");
  return {table};
}

json::array views(const Instance& instance, const Plan& plan) {
  GanttView chart("Work at each station");
  chart.mark(to_double(instance.takt_time), "takt time");
  const bool has_choice = instance.equipment_ids.size() > 1;
  if (has_choice) chart.set_kinds(instance.equipment_ids);
  int number = 0;
  for (const StationReading& station : read_plan(instance, plan)) {
    const std::string equipment = has_choice ? instance.equipment_ids[station.equipment] : "";
    const std::string row =
        has_choice ? fmt::format("{}: {}", ++number, equipment) : fmt::format("Station {}", ++number);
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
