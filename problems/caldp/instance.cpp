#include "problems/caldp/instance.hpp"

#include "framework/core/limits.hpp"
#include "framework/schedule/rules.hpp"

namespace takt::caldp {
namespace {

void read_precedences(Input& input, const Sheet& tasks, Instance& instance) {
  for (const Row& row : tasks) {
    const int task = instance.task_ids.find(row["task"].text());
    for (const ScheduleRules::Link& link : read_predecessors(row["predecessors"], instance.task_ids, task)) {
      if (link.min_lag != 0 || !link.from_finish || link.to_finish) {
        row["predecessors"].error("a line knows only plain precedences, without types or lags");
      }
      instance.links.emplace_back(link.from, task);
    }
  }
  for (const Row& row : input.table("links", {"from", "to"})) {
    const int from = row["from"].refer(instance.task_ids);
    instance.links.emplace_back(from, row["to"].refer(instance.task_ids));
  }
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

  const Sheet& tasks = input.required_table("tasks", {"task"}, {"name", "predecessors"});
  for (const Row& row : tasks) row["task"].define(instance.task_ids);
  read_precedences(input, tasks, instance);
  const Sheet& equipment = input.required_table("equipment", {"equipment", "cost"});
  for (const Row& row : equipment) {
    const Fixed cost = row["cost"].amount();
    if (row["equipment"].define(instance.equipment_ids) >= 0) instance.costs.push_back(cost);
  }
  if (Wide{equipment.size()} * tasks.size() > 10'000'000) {
    input.error(equipment.source() + ": beyond the limit of 10000000 for tasks times equipments");
  }
  instance.options.resize(instance.task_ids.size());
  for (const Row& row : input.required_table("options", {"task", "equipment", "time"}, {"load"})) {
    const int task = row["task"].refer(instance.task_ids);
    const int kind = row["equipment"].refer(instance.equipment_ids);
    const Instance::Option option{row["time"].time(), row["load"].number(0)};
    if (option.load > 1) {
      row["load"].error("is a share of maximum force: write a number from 0 to 1, or a percentage such as 35%");
    }
    if (task >= 0 && kind >= 0 && !instance.options[task].emplace(kind, option).second) {
      row["equipment"].error("an earlier row has this task and equipment");
    }
  }
  input.stop_on_errors();
  return instance;
}

}  // namespace takt::caldp
