#include "problems/leveling/plans.hpp"

#include <fmt/format.h>

#include "problems/common/people.hpp"
#include "problems/common/rules/task_dates.hpp"
#include "problems/common/rules/work_left.hpp"
#include "problems/leveling/clock_pass.hpp"

namespace takt::leveling {
namespace {

std::vector<std::vector<std::string>> name_crews(const Instance& instance, const ScheduleModel& model,
                                                 const ScheduleSolution& schedule) {
  std::map<std::pair<int, int>, std::vector<Engagement>> pools;
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Mode& mode = instance.modes[task][model.modes[schedule.modes[task]].label];
    const std::vector<int>& areas = instance.rules.tasks[task].areas;
    pools[{mode.profile, model.station_at(schedule.times[task].start, 0, false)}].push_back(
        {task, schedule.times[task], mode.operators, areas.empty() ? -1 : areas[0]});
  }
  std::vector<std::vector<std::string>> crews(instance.rules.size());
  std::map<std::string, int> named;
  for (const auto& [pool, jobs] : pools) {
    const std::string profile = pool.first >= 0 ? instance.resource_ids[pool.first] : "operator";
    const Roster roster = name_people(jobs);
    for (std::size_t j = 0; j < jobs.size(); ++j) {
      for (const int person : roster.crews[j]) {
        crews[jobs[j].task].push_back(fmt::format("{}-{}", profile, named[profile] + person + 1));
      }
    }
    named[profile] += roster.people;
  }
  return crews;
}

Plan dated_plan(json::array entries, const Instance& instance) {
  Plan plan = plan_of_entries(std::move(entries), instance.rules);
  date_by_clock(instance, plan);
  return plan;
}

}  // namespace

Plan plan_of(const Instance& instance, const ScheduleModel& model, const ScheduleSolution& schedule) {
  const std::vector<std::vector<std::string>> crews = name_crews(instance, model, schedule);
  json::array tasks;
  for (int task = 0; task < model.size(); ++task) {
    json::object entry{{"task", instance.rules.ids[task]},
                       {"mode", model.modes[schedule.modes[task]].label + 1},
                       {"start", model.grid.value(schedule.times[task].start)},
                       {"end", model.grid.value(schedule.times[task].end)},
                       {"operators", to_array(crews[task])}};
    if (model.stations > 1) entry["station"] = model.station_at(schedule.times[task].start, 0, false) + 1;
    if (!instance.rules.tasks[task].name.empty()) entry["name"] = instance.rules.tasks[task].name;
    tasks.push_back(std::move(entry));
  }
  return dated_plan(std::move(tasks), instance);
}

Plan completed_plan(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  const auto given = entries_by_task(array_at(plan, "tasks"), instance.rules.ids, ignored, &instance.rules.done_ids);
  json::array tasks;
  for (int task = 0; task < instance.rules.size(); ++task) {
    json::object& entry = tasks.emplace_back(*given[task]).as_object();
    const int mode = has(*given[task], "mode") ? static_cast<int>(number_at(*given[task], "mode")) : 1;
    entry["task"] = instance.rules.ids[task];
    entry["mode"] = mode;
    const Instance::Mode& own = instance.modes[task][mode - 1];
    if (own.clock_length == 0 || !has(*given[task], "end"))
      entry["end"] = end_after(instance, task, own, number_at(*given[task], "start"));
    for (const char* key : {"edited", "done"}) entry.erase(key);
  }
  return dated_plan(std::move(tasks), instance);
}

std::shared_ptr<ScheduleSolution> solution_of(const Instance& instance, const ScheduleModel& model, const Plan& plan) {
  auto schedule = std::make_shared<ScheduleSolution>();
  schedule->times.assign(model.size(), {-1, -1});
  schedule->modes.assign(model.first_mode.begin(), model.first_mode.end() - 1);
  for (const json::value& entry : array_at(plan, "tasks")) {
    const int task = instance.rules.ids.find(text_at(entry, "task"));
    if (task < 0) continue;
    if (has(entry, "start")) schedule->times[task].start = model.grid.nearest(number_at(entry, "start"));
    const int label = has(entry, "mode") ? static_cast<int>(std::clamp(number_at(entry, "mode"), 0.0, 1e9)) - 1 : -1;
    schedule->modes[task] = std::max(schedule->modes[task], mode_labelled(model, task, label));
  }
  return schedule;
}

int mode_labelled(const ScheduleModel& model, int task, int label) {
  const auto modes = model.modes_of(task);
  const auto found = std::ranges::find(modes, label, &ScheduleModel::Mode::label);
  return found == modes.end() ? -1 : model.first_mode[task] + static_cast<int>(found - modes.begin());
}

}  // namespace takt::leveling
