#include "problems/caldp/instance.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "problems/caldp/plant_reader.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/outline.hpp"
#include "problems/common/rules/sense.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::caldp {
namespace {

/// Between the rows that `ids` numbers.
std::vector<ScheduleRules::Link> read_plain_links(CleanTables& tables, const Sheet& tasks, const Names& ids) {
  std::vector<ScheduleRules::Link> links;
  const auto read_row = [&](const Row& row) {
    const int task = ids.find(row["task"].text());
    for (const std::string column : {"predecessors", "successors"}) {
      for (ScheduleRules::Link link : read_predecessors(row[column], ids, task)) {
        if (link.min_lag != 0 || link.percent != 0 || !link.from_finish || link.to_finish) {
          row[column].error("a line can have only plain precedences, without types or lags");
        }
        if (column == "successors") std::swap(link.from, link.to);
        links.push_back(link);
      }
    }
  };
  std::ranges::for_each(tasks, read_row);
  std::ranges::for_each(tasks.rows_aside(), read_row);
  for (const Row& row : tables.sheet("links")) links.push_back({row["from"].refer(ids), row["to"].refer(ids)});
  return links;
}

std::vector<ScheduleRules::Link> read_precedences(CleanTables& tables, const Sheet& tasks, const Names& ids) {
  if (tasks.rows_aside().empty()) return read_plain_links(tables, tasks, ids);
  ScheduleRules rules{.ids = ids, .tasks = std::vector<ScheduleRules::Task>(tasks.size())};
  Outline outline = read_outline(tables, tasks, rules);
  outline.links = read_plain_links(tables, tasks, outline.ids);
  return links_of_tasks(tables, outline);
}

/// `columns` has the place of each variant's times.
Instance::Option read_option(const Row& row, const std::vector<int>& columns) {
  Instance::Option option{columns.empty() ? row["time"].time() : 0, row["load"].number(0)};
  for (const int column : columns) option.variant_times.push_back(row.at(column).time(0));
  if (option.load > 1) {
    row["load"].error("is a share of maximum force: write a number from 0 to 1, or a percentage such as 35%");
  }
  return option;
}

std::vector<int> variant_columns(CleanTables& tables, const Sheet& sheet, const Instance& instance) {
  constexpr int kMostTimes = 10'000'000;
  const Wide times = Wide{instance.task_ids.size()} * instance.equipment_ids.size() * instance.variant_ids.size();
  if (times > kMostTimes) {
    tables.error(fmt::format("{}: beyond the limit of {} for tasks times equipments times variants", sheet.source(),
                             kMostTimes));
    tables.stop_on_errors();
  }
  std::vector<int> columns;
  for (const std::string& variant : instance.variant_ids.all()) {
    if (columns.emplace_back(sheet.claimed(variant)) >= 0 || sheet.size() == 0) continue;
    tables.error(fmt::format("{}: the column {} is missing; it holds the times of that variant", sheet.source(),
                             quote(variant)));
  }
  return columns;
}

/// A plain list of tasks and their times, all done by hand.
void read_plain_list(CleanTables& tables, const Sheet& tasks, Instance& instance) {
  instance.is_list = true;
  instance.equipment_ids.intern("manual");
  instance.costs = {kFixedOne};
  instance.available = {INT32_MAX};
  const std::vector<int> columns = variant_columns(tables, tasks, instance);
  for (const Row& row : tasks) {
    const Instance::Option option = read_option(row, columns);
    if (columns.empty() && instance.parallel == Parallel::kNo)
      check_task_length(row["time"], option.time, instance.takt_time, "the takt time");
    if (const int task = instance.task_ids.find(row["task"].text()); task >= 0)
      instance.options[task].emplace(0, option);
  }
}

void read_equipment(CleanTables& tables, Instance& instance) {
  const Sheet& equipment = tables.sheet("equipment");
  const Sheet& options = tables.sheet("options");
  for (const Row& row : equipment) {
    const Fixed cost = row["cost"].amount();
    const int available = row["available"].whole(INT32_MAX, 0, 1'000'000'000);
    if (row["equipment"].define(instance.equipment_ids) < 0) continue;
    instance.costs.push_back(cost);
    instance.available.push_back(available);
  }
  if (Wide{equipment.size()} * instance.task_ids.size() > 10'000'000) {
    tables.error(equipment.source() + ": beyond the limit of 10000000 for tasks times equipments");
  }
  std::vector<char> used(instance.costs.size());
  const std::vector<int> columns = variant_columns(tables, options, instance);
  for (const Row& row : options) {
    const int task = row["task"].refer(instance.task_ids);
    const int kind = row["equipment"].refer(instance.equipment_ids);
    const Instance::Option option = read_option(row, columns);
    if (task < 0 || kind < 0) continue;
    if (!instance.options[task].emplace(kind, option).second)
      row["equipment"].error("an earlier row has this task and equipment");
    used[kind] = 1;
  }
  if (options.size() > 0) tell_of_unused(tables, instance.equipment_ids, used, "no row of options has");
}

Instance read_clean_tables(CleanTables& tables) {
  Instance instance;
  instance.time_unit = tables.time_unit();
  instance.takt_time = tables.setting("takt_time").time(kUnlimited, Sign::kPositive);
  instance.stations = tables.setting("stations").whole(0, 1, limits::kTasks);
  instance.station_cost = tables.setting("station_cost").amount(0);
  instance.equip_all_stations = tables.setting("equip_all_stations").flag(false);
  if (instance.equip_all_stations && instance.stations == 0) {
    tables.setting("stations").error("equip_all_stations needs it");
  }
  const double minutes = (tables.unit_seconds() > 0 ? tables.unit_seconds() : 1) / 60;
  instance.fatigue_rate = tables.setting("fatigue_rate").number(minutes);
  instance.recovery_rate = tables.setting("recovery_rate").number(2.4 * minutes);
  instance.variation = read_variation(tables);
  read_variants(tables, instance);
  read_plant_settings(tables, instance);

  const Sheet& tasks = tables.sheet("tasks");
  for (const Row& row : tasks) row["task"].define(instance.task_ids);
  for (const ScheduleRules::Link& link : read_precedences(tables, tasks, instance.task_ids)) {
    instance.links.emplace_back(link.from, link.to);
  }
  read_task_details(tables, instance);
  read_zoning(tables, instance);
  instance.options.resize(instance.task_ids.size());
  if (tables.sheet("options").exists() || tables.sheet("equipment").exists()) {
    read_equipment(tables, instance);
  } else {
    read_plain_list(tables, tasks, instance);
  }
  weigh_variants(instance);
  return instance;
}

}  // namespace

const Instance::Task& Instance::task(int number) const {
  static const Task kBare;
  return tasks.empty() ? kBare : tasks[number];
}

std::string Instance::title(int number) const {
  const std::string& name = task(number).name;
  return name.empty() ? "task " + quote(task_ids[number])
                      : fmt::format("{} (task {})", printable(name), quote(task_ids[number]));
}

bool Instance::has_stations_today() const {
  return std::ranges::any_of(tasks, [](const Task& own) { return own.station > 0; });
}

bool Instance::has_rules_besides_u() const {
  return parallel != Parallel::kNo || !shares.empty() || !zoning.empty() || machine_ids.size() > 0 ||
         has_stations_today();
}

bool Instance::has_loads() const {
  return std::ranges::any_of(options, [](const auto& own) {
    return std::ranges::any_of(own, [](const auto& entry) { return entry.second.load > 0; });
  });
}

Instance read_instance(Input& input) {
  clean_line_design_sheets(input);
  return read_clean_tables(input);
}

}  // namespace takt::caldp
