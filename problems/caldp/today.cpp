#include "problems/caldp/today.hpp"

#include <algorithm>
#include <map>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "problems/caldp/station_needs.hpp"

namespace takt::caldp {
namespace {

/// By position.
std::map<int, std::vector<int>> tasks_today(const Instance& instance) {
  std::map<int, std::vector<int>> tasks_at;
  for (int task = 0; task < count_of(instance.tasks); ++task) {
    if (instance.tasks[task].station > 0) tasks_at[instance.tasks[task].station].push_back(task);
  }
  return tasks_at;
}

int copies_today(const Instance& instance, const std::vector<int>& tasks) {
  if (instance.parallel != Parallel::kLongTasks) return 1;
  return std::min(copies_needed(instance, tasks, fastest_equipment(instance, tasks)), limits::kCopies);
}

/// On a U: the tasks that come after one at a later station, or after another of these.
std::vector<char> way_out_today(const Instance& instance) {
  std::vector<char> is_out(instance.task_ids.size());
  if (!instance.is_u) return is_out;
  std::vector<std::vector<int>> successors(is_out.size());
  std::vector<int> reached;
  for (const auto& [from, to] : instance.links) {
    successors[from].push_back(to);
    if (instance.task(to).station > 0 && instance.task(from).station > instance.task(to).station) reached.push_back(to);
  }
  while (!reached.empty()) {
    const int task = reached.back();
    reached.pop_back();
    if (std::exchange(is_out[task], 1) == 0) append(reached, successors[task]);
  }
  return is_out;
}

}  // namespace

Plan plan_of_today(const Instance& instance) {
  const std::vector<char> is_out = way_out_today(instance);
  json::array stations;
  for (const auto& [position, tasks] : tasks_today(instance)) {
    json::array way_out;
    for (const int task : tasks) {
      if (is_out[task] != 0) way_out.emplace_back(instance.task_ids[task]);
    }
    stations.push_back({{"station", position},
                        {"copies", copies_today(instance, tasks)},
                        {"equipment", instance.equipment_ids[fastest_equipment(instance, tasks)]},
                        {"tasks", to_array(instance.task_ids.of(tasks))},
                        {"way_out", std::move(way_out)}});
  }
  return {{"stations", std::move(stations)}};
}

int stations_today(const Instance& instance) {
  int stations = 0;
  for (const auto& [position, tasks] : tasks_today(instance)) stations += copies_today(instance, tasks);
  return stations;
}

}  // namespace takt::caldp
