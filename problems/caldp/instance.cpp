#include "problems/caldp/instance.hpp"

#include "framework/core/limits.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/sheets/later_columns.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/task_sheet.hpp"

namespace takt::caldp {
namespace {

void read_precedences(Input& input, const Sheet& tasks, Instance& instance) {
  for (const Row& row : tasks) {
    const int task = instance.task_ids.find(row["task"].text());
    for (const std::string column : {"predecessors", "successors"}) {
      for (const ScheduleRules::Link& link : read_predecessors(row[column], instance.task_ids, task)) {
        if (link.min_lag != 0 || link.percent != 0 || !link.from_finish || link.to_finish) {
          row[column].error("a line knows only plain precedences, without types or lags");
        }
        instance.links.push_back(column == "predecessors" ? std::pair(link.from, task) : std::pair(task, link.from));
      }
    }
  }
  for (const Row& row : input.table("links", {"from", "to"})) {
    const int from = row["from"].refer(instance.task_ids);
    instance.links.emplace_back(from, row["to"].refer(instance.task_ids));
  }
}

Instance::Option read_option(const Row& row) {
  const Instance::Option option{row["time"].time(), row["load"].number(0)};
  if (option.load > 1) {
    row["load"].error("is a share of maximum force: write a number from 0 to 1, or a percentage such as 35%");
  }
  return option;
}

/// A plain list of tasks and their times, all done by hand.
void read_plain_list(const Sheet& tasks, Instance& instance) {
  instance.equipment_ids.intern("manual");
  instance.costs = {kFixedOne};
  instance.available = {INT32_MAX};
  for (const Row& row : tasks) {
    const Instance::Option option = read_option(row);
    if (const int task = instance.task_ids.find(row["task"].text()); task >= 0)
      instance.options[task].emplace(0, option);
  }
}

void read_equipment(Input& input, const Sheet& options, Instance& instance) {
  const bool listed = input.has_table("equipment");
  if (!listed) derive_table(input, "equipment", "equipment", options, "equipment", ", each at a cost of 1");
  std::vector<std::string> optional;
  if (is_own_column(input, "equipment", "available", looks_like_number)) optional.emplace_back("available");
  const Sheet& equipment = listed ? input.expected_table("equipment", {"equipment", "cost"}, optional)
                                  : input.table("equipment", {"equipment"});
  for (const Row& row : equipment) {
    const Fixed cost = listed ? row["cost"].amount() : kFixedOne;
    const int available = row["available"].whole(INT32_MAX, 0, 1'000'000'000);
    if (row["equipment"].define(instance.equipment_ids) < 0) continue;
    instance.costs.push_back(cost);
    instance.available.push_back(available);
  }
  if (Wide{equipment.size()} * instance.task_ids.size() > 10'000'000) {
    input.error(equipment.source() + ": beyond the limit of 10000000 for tasks times equipments");
  }
  std::vector<char> used(instance.costs.size());
  for (const Row& row : options) {
    const int task = row["task"].refer(instance.task_ids);
    const int kind = row["equipment"].refer(instance.equipment_ids);
    const Instance::Option option = read_option(row);
    if (task < 0 || kind < 0) continue;
    if (!instance.options[task].emplace(kind, option).second)
      row["equipment"].error("an earlier row has this task and equipment");
    used[kind] = 1;
  }
  if (options.size() > 0) tell_of_unused(input, instance.equipment_ids, used, "no row of options has");
}

}  // namespace

Instance read_instance(Input& input) {
  Instance instance;
  instance.takt_time = input.setting("takt_time").time(kUnlimited, Sign::kPositive);
  instance.stations = input.setting("stations").whole(0, 1, limits::kTasks);
  instance.station_cost = input.setting("station_cost").amount(0);
  instance.equip_all_stations = input.setting("equip_all_stations").flag(false);
  if (instance.equip_all_stations && instance.stations == 0) {
    input.setting("stations").error("equip_all_stations needs it");
  }
  const double minutes = (input.unit_seconds() > 0 ? input.unit_seconds() : 1) / 60;
  instance.fatigue_rate = input.setting("fatigue_rate").number(minutes);
  instance.recovery_rate = input.setting("recovery_rate").number(2.4 * minutes);
  instance.variation = read_variation(input);

  const bool plain = !input.has_table("options") && !input.has_table("equipment");
  const Sheet* options = plain ? nullptr : &input.expected_table("options", {"task", "equipment", "time"}, {"load"});
  if (!plain && !input.has_table("tasks")) derive_table(input, "tasks", "task", *options, "task");
  Sheet& tasks = plain ? input.expected_table("tasks", {"task", "time"}, {"name", "predecessors", "successors", "load"})
                       : input.expected_table("tasks", {"task"}, {"name", "predecessors", "successors"});
  for (const Row& row : tasks) row["task"].define(instance.task_ids);
  if (!tasks.unread_columns().empty()) tasks.read_matrix("predecessors", one_of(instance.task_ids.all()));
  read_precedences(input, tasks, instance);
  instance.options.resize(instance.task_ids.size());
  if (plain) {
    read_plain_list(tasks, instance);
  } else {
    read_equipment(input, *options, instance);
  }
  return instance;
}

}  // namespace takt::caldp
