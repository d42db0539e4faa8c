#include "problems/caldp/line_plans.hpp"

#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/line/station_places.hpp"
#include "problems/caldp/checker.hpp"

namespace takt::caldp {
namespace {

/// In the order of the work: the way in, and then the way out.
void put_in_order(StationPlan& station, const Compiled& compiled) {
  std::ranges::sort(station.way_out);
  std::ranges::sort(station.tasks, {},
                    [&](int task) { return std::pair(std::ranges::binary_search(station.way_out, task), task); });
  for (std::vector<int>* tasks : {&station.tasks, &station.way_out}) {
    for (int& task : *tasks) task = compiled.task_of[task];
  }
}

json::object entry_of(const Instance& instance, const StationPlan& station) {
  json::object entry;
  if (station.position > 0) entry["station"] = station.position;
  if (instance.station_labels.has_names()) entry["name"] = instance.station_labels.label(station.position);
  if (instance.parallel != Parallel::kNo) entry["copies"] = station.copies;
  entry["equipment"] = instance.equipment_ids[station.equipment];
  entry["tasks"] = to_array(instance.task_ids.of(station.tasks));
  if (!station.way_out.empty()) entry["way_out"] = to_array(instance.task_ids.of(station.way_out));
  const std::vector<std::string> names = mapped(station.tasks, [&](int task) { return instance.task(task).name; });
  if (std::ranges::count(names, "") < count_of(names)) entry["task_names"] = to_array(names);
  return entry;
}

/// What follows from the plan, for those who read the result: each variant's time, and the fixtures.
void add_readings(const Instance& instance, Plan& plan) {
  const auto has_machine_time = [](const Instance::Task& task) { return task.machine_time > 0; };
  if (instance.shares.empty() && std::ranges::none_of(instance.tasks, has_machine_time)) return;
  const std::vector<StationReading> line = read_plan(instance, plan);
  const double pace = pace_of(instance, line);
  for (std::size_t index = 0; index < line.size(); ++index) {
    json::object variants;
    json::object fixtures;
    for (int variant = 0; variant < instance.variant_ids.size(); ++variant) {
      variants[instance.variant_ids[variant]] = std::round(line[index].variant_times[variant] * 1e6) / 1e6;
    }
    for (const int task : line[index].tasks) {
      if (has_machine_time(instance.task(task))) fixtures[instance.task_ids[task]] = fixtures_of(instance, task, pace);
    }
    json::object& entry = plan["stations"].as_array()[index].as_object();
    if (!variants.empty()) entry["variant_times"] = std::move(variants);
    if (!fixtures.empty()) entry["fixtures"] = std::move(fixtures);
  }
}

double position_in(const Instance& instance, const json::value& row) {
  if (row.at("station").is_number()) return number_at(row, "station");
  const std::string label = text_at(row, "station");
  if (const std::optional<int> position = instance.station_labels.position_of(label)) return *position;
  const auto names = mapped(instance.station_labels.names(), [](const auto& entry) { return entry.second; });
  refuse("the station {} is not one of today's{}. Call a new station after the one before it, as in {}", quote(label),
         hint(label, names), quote(names.at(0) + "+1"));
}

void add_row(const json::value& row, json::object& station) {
  if (has(row, "task")) station["tasks"].as_array().push_back(row.at("task"));
  if (has(row, "side") && !is_among(text_at(row, "side"), "in|way_in")) {
    if (!is_among(text_at(row, "side"), "out|way_out") || !has(row, "task"))
      refuse("the side {} must be in or out, in a row with a task", quote(text_at(row, "side")));
    station.emplace("way_out", json::array()).first->value().as_array().push_back(row.at("task"));
  }
  for (const char* key : {"equipment", "copies"}) {
    if (!has(row, key) || station.emplace(key, row.at(key)).first->value() == row.at(key)) continue;
    refuse("station {} has both {} and {} as its {}; give all of its rows the same", text_at(row, "station"),
           quote(as_text(station[key])), quote(text_at(row, key)), key);
  }
}

}  // namespace

int fixtures_of(const Instance& instance, int task, double pace) {
  const double pieces = pace > 0 ? to_double(instance.task(task).machine_time) / pace : 1;
  return static_cast<int>(std::min(1e9, std::ceil(pieces * (1 - 1e-9))));
}

Plan plan_of(const Instance& instance, const Compiled& compiled, const LineLayout& layout) {
  std::vector<StationPlan> line = layout.stations;
  if (instance.is_u && instance.walk_time == 0) {
    // The sides then change no objective, so only the tasks that must be are on the way out.
    for (StationPlan& station : line) station.way_out.clear();
    keep_precedences(compiled.model, line);
  }
  std::vector<int> used(instance.costs.size());
  for (const StationPlan& station : line) used[station.equipment] += station.copies;
  for (const int equipment : compiled.model.spare_equipment(used)) {
    line.push_back({.equipment = equipment, .position = line.back().position > 0 ? line.back().position + 1 : 0});
  }
  json::array stations;
  for (StationPlan& station : line) {
    put_in_order(station, compiled);
    stations.push_back(entry_of(instance, station));
  }
  Plan plan{{"stations", std::move(stations)}};
  add_readings(instance, plan);
  return plan;
}

std::shared_ptr<LineLayout> layout_of(const Instance& instance, const Compiled& compiled, const Plan& plan) {
  const LineModel& model = compiled.model;
  auto layout = std::make_shared<LineLayout>();
  const std::vector<int> number_of = compiled.numbers_of_tasks();
  const auto renumbered = [&](const std::vector<int>& tasks) {
    return mapped(tasks, [&](int task) { return number_of[task]; });
  };
  std::map<int, int> index_at;
  std::vector<char> is_given(model.size());
  for (const StationReading& station : read_plan(instance, plan)) {
    index_at[station.position] = count_of(layout->stations);
    layout->stations.push_back({.equipment = std::max(0, station.equipment),
                                .tasks = renumbered(station.tasks),
                                .copies = std::min(station.copies, model.rules.most_copies),
                                .way_out = renumbered(station.way_out)});
    for (const int task : station.tasks) is_given[task] = 1;
  }
  if (layout->stations.empty()) layout->stations.emplace_back();
  for (int task = 0; task < model.size(); ++task) {
    if (is_given[task] != 0) continue;
    const auto home = index_at.find(instance.task(task).station);
    layout->stations[home == index_at.end() ? 0 : home->second].tasks.push_back(number_of[task]);
  }
  keep_precedences(model, layout->stations);
  return layout;
}

std::vector<PlanColumn> columns_of_rows(const Instance& instance) {
  using enum PlanColumn::Type;
  return {{"station", instance.station_labels.has_names() ? kText : kNumber},
          {"equipment", kText},
          {"task", kText},
          {"name", kText},
          {"copies", kNumber},
          {"side", kText},
          {"from", kText},
          {"fixtures", kNumber}};
}

json::array rows_of(const Instance& instance, const Plan& plan) {
  json::array rows;
  int number = 0;
  for (const json::value& station : array_at(plan, "stations")) {
    ++number;
    const int position =
        has(station, "station") ? static_cast<int>(std::clamp(number_at(station, "station"), 0.0, 1e9)) : number;
    json::object shared{{"station", position}};
    if (instance.station_labels.has_names()) shared["station"] = instance.station_labels.label(position);
    for (const char* key : {"equipment", "copies"}) {
      if (has(station, key)) shared[key] = station.at(key);
    }
    const std::vector<std::string> tasks = names_at(station, "tasks");
    const std::vector<std::string> listed = names_at(station, "way_out");
    const std::set<std::string> way_out(listed.begin(), listed.end());
    if (tasks.empty()) rows.push_back(shared);
    for (const std::string& id : tasks) {
      json::object& row = rows.emplace_back(shared).as_object();
      row["task"] = id;
      if (instance.is_u) row["side"] = way_out.contains(id) ? "out" : "in";
      if (has(station, "fixtures") && has(station.at("fixtures"), id)) row["fixtures"] = station.at("fixtures").at(id);
      const int task = instance.tasks.empty() ? -1 : instance.task_ids.find(id);
      if (task < 0) continue;
      const Instance::Task& own = instance.task(task);
      if (!own.name.empty()) row["name"] = own.name;
      if (own.station > 0 && own.station != position) row["from"] = instance.station_labels.label(own.station);
    }
  }
  return rows;
}

Plan plan_from_rows(const Instance& instance, const json::array& rows) {
  std::map<double, json::object> by_position;
  for (const json::value& row : rows) {
    add_row(row,
            by_position.try_emplace(position_in(instance, row), json::object{{"tasks", json::array()}}).first->second);
  }
  const bool has_positions = instance.has_stations_today();
  json::array stations;
  for (auto& [position, station] : by_position) {
    if (has_positions) station["station"] = position;
    stations.push_back(std::move(station));
  }
  return {{"stations", std::move(stations)}};
}

}  // namespace takt::caldp
