#include "problems/caldp/views.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/line/line_model.hpp"
#include "framework/plugin/views.hpp"
#include "problems/caldp/checker.hpp"
#include "problems/caldp/line_plans.hpp"
#include "problems/caldp/today.hpp"
#include "problems/caldp/yamazumi.hpp"
#include "problems/common/answers/conclusion.hpp"

namespace takt::caldp {
namespace {

struct LineTotals {
  LineTotals(const Instance& instance, const std::vector<StationReading>& line)
      : cycle(longest_cycle(line)), pace(pace_of(instance, line)) {
    for (const StationReading& station : line) {
      stations += station.copies;
      work += station.time;
    }
  }

  Figure efficiency() const {
    const double available = stations * pace;
    return {{"Line efficiency", Caption::Kind::kShare}, available > 0 ? work / available : 1};
  }

  int stations = 0;
  double work = 0;
  double cycle;
  double pace;
};

std::string label_of(const Instance& instance, const StationReading& station) {
  return instance.station_labels.label(station.position);
}
Entry station_entry(const Instance& instance, int position) {
  return instance.station_labels.has_names() ? Entry(instance.station_labels.label(position)) : Entry(position);
}

std::string task_list(const Instance& instance, const StationReading& station) {
  const auto text_of = [&](int task) {
    const std::string& name = instance.task(task).name;
    return fmt::format("{}{}{}{}", instance.task_ids[task], name.empty() ? "" : " ", name,
                       contains(station.way_out, task) ? " (way out)" : "");
  };
  constexpr int kMostListed = 16;
  std::vector<std::string> texts =
      mapped(std::span(station.tasks).first(std::min(kMostListed, count_of(station.tasks))), text_of);
  texts.resize(station.tasks.size());
  return join(texts, ", ", kMostListed);
}

bool is_over(const Instance& instance, double time) {
  return time > to_double(instance.takt_time) + slack_at(to_double(instance.takt_time));
}

Table table_of_stations(const Instance& instance, const std::vector<StationReading>& line, const std::string& title) {
  constexpr int kMostVariantsShown = 12;
  const int variants = std::min(kMostVariantsShown, instance.variant_ids.size());
  Table table(title, {"station", "copies", "equipment", "cost", "time", "over by"});
  for (int variant = 0; variant < variants; ++variant) table.columns.push_back("for " + instance.variant_ids[variant]);
  table.time_columns.assign(table.columns.begin() + 4, table.columns.end());
  append(table.columns, std::array{"ergonomics", "machines", "tasks"});
  bool has_overload = false;
  for (const StationReading& station : line) {
    has_overload |= is_over(instance, station.cycle());
    std::vector<Entry> row = {
        station_entry(instance, station.position),
        station.copies,
        instance.equipment_ids[station.equipment],
        station.copies * to_double(instance.costs[station.equipment] + instance.station_cost),
        station.cycle(),
        is_over(instance, station.cycle()) ? Entry(station.cycle() - to_double(instance.takt_time)) : ""};
    for (int variant = 0; variant < variants; ++variant)
      row.emplace_back(station.variant_times[variant] / station.copies);
    row.insert(row.end(), {station.ergonomics, join(instance.machine_ids.of(station.machines), ", "),
                           task_list(instance, station)});
    table.add(row);
  }
  if (LineTotals(instance, line).stations == count_of(line)) table.remove_column("copies");
  if (instance.equipment_ids.size() == 1) table.remove_column("equipment");
  if (!has_overload) table.remove_column("over by");
  if (!has_data_for(instance, kLineCost)) table.remove_column("cost");
  if (!has_data_for(instance, kErgonomics)) table.remove_column("ergonomics");
  if (!has_data_for(instance, kMachineCount)) table.remove_column("machines");
  return table;
}

Table table_of_moves(const Instance& instance, const std::vector<StationReading>& line) {
  Table table("Moves", {"task", "name", "time", "from", "to"});
  table.time_columns = {"time"};
  for (const StationReading& station : line) {
    for (const int task : station.tasks) {
      const Instance::Task& own = instance.task(task);
      if (own.station == station.position) continue;
      table.add({instance.task_ids[task], own.name, to_double(instance.option(task, station.equipment)->time),
                 own.station == 0 ? "new" : instance.station_labels.label(own.station), label_of(instance, station)});
    }
  }
  if (std::ranges::all_of(instance.tasks, &std::string::empty, &Instance::Task::name)) table.remove_column("name");
  return table;
}

/// Each station whose time is over the takt time, as in "ST20 (64 s)".
std::vector<std::string> stations_over(const Instance& instance, const std::vector<StationReading>& line,
                                       const std::function<double(const StationReading&)>& time_of) {
  std::vector<std::string> over;
  for (const StationReading& station : line) {
    const double time = time_of(station);
    if (is_over(instance, time))
      over.push_back(fmt::format("{} ({})", label_of(instance, station), time_phrase(time, instance.time_unit)));
  }
  return over;
}

void add_concerns_of_today(const Instance& instance, std::vector<std::string>& all) {
  Verdict verdict;
  const std::vector<StationReading> line = read_plan(instance, plan_of_today(instance), verdict);
  const std::vector<std::string> over = stations_over(instance, line, &StationReading::cycle);
  if (!over.empty()) {
    all.push_back(fmt::format("Today, station{} {} {} over the takt time.", over.size() > 1 ? "s" : "",
                              join(over, ", ", 8), over.size() > 1 ? "are" : "is"));
  }
  std::erase_if(verdict.broken, [](const std::string& rule) {
    return rule.ends_with("is missing from the plan") || rule.find("over the takt time") != std::string::npos;
  });
  if (!verdict.broken.empty()) all.push_back("Today, " + join(verdict.broken, "; ", 3) + ".");
}

void add_concerns_of_variants(const Instance& instance, const std::vector<StationReading>& line,
                              std::vector<std::string>& all) {
  constexpr std::size_t kMostNamed = 6;
  std::vector<std::string> sentences;
  for (int variant = 0; variant < instance.variant_ids.size(); ++variant) {
    const std::vector<std::string> over = stations_over(
        instance, line, [&](const StationReading& station) { return station.variant_times[variant] / station.copies; });
    if (over.empty()) continue;
    sentences.push_back(fmt::format("{} is over the takt time at station{} {}.", instance.variant_ids[variant],
                                    over.size() > 1 ? "s" : "", join(over, ", ", kMostNamed)));
  }
  if (sentences.empty()) return;
  all.push_back(
      join(sentences, " ", kMostNamed) +
      " Such a piece must be followed by lighter ones; the setting overload limits how far a variant may be over.");
}

}  // namespace

Caption caption(int objective) {
  using enum Caption::Kind;
  switch (objective) {
    case kErgonomics:
      return {"Strength left at the worst station", kShare};
    case kStations:
      return {"Length of the line", kNumber, "station"};
    case kCycleTime:
      return {"Longest station", kTime};
    case kVariantTime:
      return {"Longest for any variant", kTime};
    case kMovedTasks:
      return {"Moved", kNumber, "task"};
    case kMachineCount:
      return {"Machines"};
    case kAddedStations:
      return {"Added to today's line", kNumber, "station"};
    case kUnevenness:
      return {"Standard deviation of the stations' times", kTime};
    default:
      return {"Cost of the line"};
  }
}

bool has_data_for(const Instance& instance, int objective) {
  switch (objective) {
    case kLineCost:
      return instance.station_cost > 0 ||
             std::ranges::any_of(instance.costs, [](Fixed cost) { return cost != kFixedOne; });
    case kErgonomics:
      return instance.has_loads();
    case kVariantTime:
      return !instance.shares.empty();
    case kMovedTasks:
      return instance.has_stations_today();
    case kMachineCount:
      return instance.machine_ids.size() > 0;
    default:
      return objective == kStations || objective == kCycleTime;
  }
}

std::string conclusion(const Instance& instance, const Plan& plan, const std::string& time_unit) {
  const LineTotals totals(instance, read_plan(instance, plan));
  std::string text = fmt::format("{} {} a piece every {}", counted(totals.stations, "station"),
                                 totals.stations == 1 ? "makes" : "make", length_phrase(totals.pace, time_unit));
  if (instance.takt_time < kUnlimited) text += ", and the busiest needs " + time_phrase(totals.cycle, time_unit);
  if (has_data_for(instance, kLineCost))
    text += ", at a cost of " + plain_number(number_at(plan.at("objectives"), "cost"));
  if (!instance.has_stations_today()) return text + ".";
  const auto moved = static_cast<std::size_t>(number_at(plan.at("objectives"), "moved"));
  return fmt::format("{}. {} from today's {}.", text,
                     moved == 0 ? "No task moves" : counted(moved, "task") + (moved == 1 ? " moves" : " move"),
                     counted(stations_today(instance), "station"));
}

Figure line_efficiency(const Instance& instance, const Plan& plan) {
  return LineTotals(instance, read_plan(instance, plan)).efficiency();
}

std::vector<Figure> figures(const Instance& instance, const Plan& plan) {
  const LineTotals totals(instance, read_plan(instance, plan));
  std::vector<Figure> all = {totals.efficiency()};
  if (!instance.is_plant_line() || totals.cycle == 0) return all;
  all.push_back(
      {{"Balance loss", Caption::Kind::kShare}, std::max(0.0, 1 - totals.work / (totals.stations * totals.cycle))});
  if (const double seconds = seconds_in(time_unit_spelt(instance.time_unit)); seconds > 0) {
    const auto per_hour = [&](double time) { return 3600 / (time * seconds); };
    all.push_back({{"Pieces an hour"}, per_hour(totals.pace)});
    if (is_below(totals.cycle, totals.pace)) all.push_back({{"Pieces an hour at most"}, per_hour(totals.cycle)});
  }
  if (instance.sheet_people > 0) all.push_back({{"People on the sheet"}, instance.sheet_people});
  if (instance.sheet_machines > 0) all.push_back({{"Machines on the sheet"}, instance.sheet_machines});
  return all;
}

std::vector<std::string> concerns(const Instance& instance, const Plan& plan) {
  std::vector<std::string> all;
  if (!instance.is_plant_line()) return all;
  const std::vector<StationReading> line = read_plan(instance, plan);
  if (instance.has_stations_today()) add_concerns_of_today(instance, all);
  add_concerns_of_variants(instance, line, all);
  std::vector<std::string> fixtures;
  const double pace = pace_of(instance, line);
  for (int task = 0; task < count_of(instance.tasks); ++task) {
    if (const int count = fixtures_of(instance, task, pace); count > 1)
      fixtures.push_back(fmt::format("{} for {}", count, instance.title(task)));
  }
  if (!fixtures.empty()) all.push_back("Machine times need more than one fixture: " + join(fixtures, ", ", 8) + ".");
  return all;
}

Tables digest(const Instance& instance, const Plan& plan) {
  const std::vector<StationReading> line = read_plan(instance, plan);
  Tables tables;
  if (instance.has_stations_today()) {
    tables.push_back(table_of_stations(instance, read_plan(instance, plan_of_today(instance)), "Stations today"));
    if (Table moves = table_of_moves(instance, line); !moves.records.empty()) tables.push_back(std::move(moves));
  }
  tables.push_back(table_of_stations(instance, line, "Stations"));
  return tables;
}

json::array views(const Instance& instance, const Plan& plan) {
  const std::vector<StationReading> line = read_plan(instance, plan);
  json::array charts;
  if (suits_yamazumi(instance)) {
    charts.push_back(yamazumi_view(line));
  } else {
    const auto bar_of = [&](const StationReading& station) {
      return Bar{"Station " + label_of(instance, station), station.cycle(), to_double(instance.takt_time)};
    };
    charts.push_back(time_bars_view("Work at each station", mapped(line, bar_of)));
  }
  return charts;
}

}  // namespace takt::caldp
