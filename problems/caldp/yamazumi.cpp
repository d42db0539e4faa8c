#include "problems/caldp/yamazumi.hpp"

#include "framework/core/lists.hpp"
#include "framework/line/line_model.hpp"
#include "problems/caldp/today.hpp"
#include "problems/caldp/views.hpp"

namespace takt::caldp {
namespace {

json::array numbers_array(const auto& numbers) { return json::array(numbers.begin(), numbers.end()); }
json::value finite_or_null(double value) { return std::isfinite(value) ? json::value(value) : json::value(); }

json::array stations_view(const std::vector<StationReading>& line) {
  json::array stations;
  for (const StationReading& station : line) {
    stations.push_back({{"position", station.position},
                        {"copies", station.copies},
                        {"equipment", station.equipment},
                        {"tasks", numbers_array(station.tasks)},
                        {"way_out", numbers_array(station.way_out)}});
  }
  return stations;
}

/// Each option is its equipment, its time, its load and its variants' times.
json::array tasks_view(const Instance& instance) {
  json::array tasks;
  for (int task = 0; task < instance.task_ids.size(); ++task) {
    const Instance::Task& own = instance.task(task);
    json::object entry{{"id", instance.task_ids[task]}};
    if (!own.name.empty()) entry["name"] = own.name;
    if (own.station > 0) entry["home"] = own.station;
    if (own.is_fixed) entry["fixed"] = true;
    if (own.machine >= 0) entry["machine"] = own.machine;
    if (own.machine_time > 0) entry["machine_time"] = to_double(own.machine_time);
    json::array& options = entry["options"].emplace_array();
    for (const auto& [equipment, option] : instance.options[task]) {
      json::array& values =
          options.emplace_back(json::array{equipment, instance.time_of(option), option.load}).as_array();
      for (const Fixed time : option.variant_times) values.emplace_back(to_double(time));
    }
    tasks.push_back(std::move(entry));
  }
  return tasks;
}

json::object settings_view(const Instance& instance) {
  return {{"takt", finite_or_null(to_double(instance.takt_time))},
          {"loading", instance.loading},
          {"overload", finite_or_null(instance.overload)},
          {"long_tasks", instance.parallel == Parallel::kLongTasks},
          {"most_copies", instance.most_copies},
          {"is_u", instance.is_u},
          {"walk", to_double(instance.walk_time)},
          {"machine_kinds", instance.machine_kinds},
          {"most_stations", instance.stations},
          {"equips_all", instance.equip_all_stations},
          {"fatigue_rate", instance.fatigue_rate},
          {"recovery_rate", instance.recovery_rate},
          {"has_costs", has_data_for(instance, kLineCost)},
          {"has_loads", instance.has_loads()}};
}

}  // namespace

bool suits_yamazumi(const Instance& instance) {
  constexpr std::size_t kMostTasks = 20'000;
  constexpr std::size_t kMostNumbers = 600'000;
  std::size_t numbers = instance.links.size() + instance.zoning.size();
  for (const auto& options : instance.options) numbers += options.size() * (3 + instance.shares.size());
  return instance.options.size() <= kMostTasks && numbers <= kMostNumbers;
}

json::object yamazumi_data(const Instance& instance) {
  if (!suits_yamazumi(instance)) return {};
  json::object line = settings_view(instance);
  line["tasks"] = tasks_view(instance);
  line["variants"] = to_array(instance.variant_ids.all());
  line["shares"] = numbers_array(instance.shares);
  line["machines"] = to_array(instance.machine_ids.all());
  json::array links;
  for (const auto& [from, to] : instance.links) links.push_back(json::array{from, to});
  line["links"] = std::move(links);
  json::array zoning;
  for (const auto& [a, b, is_together] : instance.zoning) zoning.push_back(json::array{a, b, is_together});
  line["zoning"] = std::move(zoning);
  json::array equipment;
  for (int kind = 0; kind < instance.equipment_ids.size(); ++kind) {
    equipment.push_back({{"name", instance.equipment_ids[kind]},
                         {"cost", to_double(instance.costs[kind] + instance.station_cost)},
                         {"available", instance.available[kind]}});
  }
  line["equipment"] = std::move(equipment);
  json::array names;
  for (const auto& [position, name] : instance.station_labels.names()) names.push_back(json::array{position, name});
  line["station_names"] = std::move(names);
  line["today"] = stations_view(read_plan(instance, plan_of_today(instance)));
  return {{"line", std::move(line)}};
}

json::object yamazumi_view(const std::vector<StationReading>& line) {
  return {{"type", "yamazumi"}, {"title", "Work at each station"}, {"stations", stations_view(line)}};
}

}  // namespace takt::caldp
