#include "problems/assignment/model_builder.hpp"

#include <algorithm>
#include <map>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/horizon.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/places.hpp"
#include "problems/common/rule_timing.hpp"

namespace takt::assignment {
namespace {

void scale_times(const Instance& instance, Grid& grid) {
  include_times(grid, instance.rules);
  for (const Instance::Task& task : instance.tasks) grid.include(task.duration);
  for (const WorkingHours& hours : instance.calendars.hours) {
    for (const Shift& shift : hours.shifts()) {
      for (const Fixed time : {shift.start, shift.end, shift.every}) grid.include(time);
    }
  }
  if (instance.counts_working_days) grid.include(instance.calendars.midnight);
  for (const Instance::Limit& limit : instance.limits) grid.include(limit.window);
  // A rest, or a start just before a break, can be worth less than the data's common step.
  const bool finer =
      !instance.calendars.hours.empty() ||
      std::ranges::any_of(instance.limits, [](const Instance::Limit& limit) { return limit.window < kUnlimited; });
  if (finer) grid.include(kFixedOne);
}

void add_staff(const Instance& instance, CrewModel& model) {
  model.skilled.resize(instance.skills.size());
  std::map<int, int> team_of;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    const Instance::Operator& given = instance.operators[person];
    CrewModel::Person own{given.calendar + 1,
                          team_of.try_emplace(given.skills[0], count_of(team_of)).first->second,
                          std::vector<char>(instance.skills.size()),
                          {}};
    for (const int skill : given.skills) {
      if (std::exchange(own.has_skill[skill], 1) == 0) model.skilled[skill].push_back(person);
    }
    for (const Instance::Limit& limit : instance.limits) {
      if (limit.binds(person)) own.limits.push_back({limit.method, limit.most, model.grid.ticks(limit.window)});
    }
    model.teams.resize(team_of.size());
    model.teams[own.team].push_back(person);
    model.staff.push_back(std::move(own));
  }
}

void add_tasks(const Instance& instance, CrewModel& model) {
  Grid rulas;
  for (const Instance::Task& task : instance.tasks) rulas.include(task.rula);
  model.difficulty_step = model.grid.value(1) * std::pow(rulas.value(1) / 100, 2);
  model.group_members.resize(instance.groups.size());
  model.typical_rates.assign(instance.methods.size(), 1e-12);
  model.all_pinned = true;
  double difficulty = 0;
  for (int index = 0; index < instance.rules.size(); ++index) {
    const Instance::Task& given = instance.tasks[index];
    CrewModel::Task task{model.grid.ticks(given.duration),
                         given.skill,
                         given.group,
                         count_of(model.pinned),
                         given.operators,
                         count_of(given.crew),
                         0,
                         {}};
    difficulty += task.difficulty =
        static_cast<double>(task.duration) * std::pow(static_cast<double>(rulas.ticks(given.rula)), 2);
    for (int method = 0; method < instance.methods.size(); ++method) {
      model.typical_rates[method] +=
          task.rates.emplace_back(given.scores[method] * model.grid.value(1)) / instance.rules.size();
    }
    model.pinned.insert(model.pinned.end(), given.crew.begin(), given.crew.end());
    model.pinned.resize(task.first_seat + task.crew, -1);
    model.group_members[task.group].push_back(index);
    model.all_pinned &= instance.rules.tasks[index].pinned >= 0;
    model.tasks.push_back(std::move(task));
  }
  model.mean_difficulty = std::max(1.0, difficulty / model.size());
  model.criteria = criteria();
  model.mdi_divisor = 2 * (model.people() - 1) * difficulty;
}

/// Tools and places, for the crews' profile and for the pooled model.
void add_resources(const Instance& instance, Compiled& compiled) {
  CrewModel& model = compiled.model;
  std::vector<Grid> grids(instance.capacities.size());
  for (const Instance::Task& task : instance.tasks) {
    for (const auto& [resource, amount] : task.demands) grids[resource].include(amount);
  }
  for (int k = 0; k < count_of(grids); ++k) {
    model.capacities.push_back(grids[k].ticks(instance.capacities[k]));
    compiled.row_labels.push_back("resource " + quote(instance.resource_ids[k]));
  }
  const Places places(instance.rules, count_of(grids));
  std::ranges::copy(places.capacities(), std::back_inserter(model.capacities));
  std::ranges::copy(places.labels(), std::back_inserter(compiled.row_labels));

  ScheduleModel& pooled = model.pooled;
  for (const Amount capacity : model.capacities) pooled.renewables.push_back({capacity});
  for (const auto& people : model.skilled) pooled.renewables.push_back({count_of(people)});
  pooled.renewables.push_back({model.people()});
  std::vector<std::vector<Use>> demands(model.size());
  std::vector<Time> durations;
  for (int index = 0; index < model.size(); ++index) {
    const CrewModel::Task& task = model.tasks[index];
    for (const auto& [resource, amount] : instance.tasks[index].demands) {
      if (amount > 0) {
        demands[index].push_back({resource, grids[resource].ticks(amount), grids[resource].ticks(amount)});
      }
    }
    places.add_uses(index, task.crew, demands[index]);
    if (task.duration == 0) demands[index].clear();
    for (const Use& use : demands[index]) {
      if (use.need <= model.capacities[use.row] || compiled.obstacles.size() >= 10) continue;
      compiled.obstacles.push_back(fmt::format("task {} cannot be done: it needs more of {} than there is",
                                               quote(instance.rules.ids[index]), compiled.row_labels[use.row]));
    }
    durations.push_back(task.duration);
    std::vector<Use>& uses =
        pooled.modes.emplace_back(ScheduleModel::Mode{index, 0, task.duration, demands[index], {}}).uses;
    if (task.duration == 0 || task.crew == 0) continue;
    for (const int row : {count_of(model.capacities) + task.skill, pooled.rows() - 1}) {
      uses.push_back({row, task.crew, task.crew});
    }
  }
  // Most tools and areas have few tasks, and crews are placed in order of time, so steps beat slots here.
  model.layout = ProfileLayout(model.capacities, demands, durations, kUnlimited);
}

Timing timing_of(const Instance& instance, const CrewModel& model, bool may_pause) {
  std::vector<Length> lengths;
  for (const CrewModel::Task& task : model.tasks) {
    const auto has_breaks = [&](int person) { return model.staff[person].calendar > 0; };
    const bool pauses =
        may_pause && task.duration > 0 && task.crew > 0 && std::ranges::any_of(model.skilled[task.skill], has_breaks);
    lengths.push_back({task.duration, pauses ? kUnlimited : task.duration});
  }
  return make_timing(instance.rules, model.grid, std::move(lengths));
}

}  // namespace

Compiled compile(const Instance& instance, const std::vector<Fixed>& kept_starts) {
  Compiled compiled;
  CrewModel& model = compiled.model;
  Fixed last_start = 0;
  for (const Fixed start : kept_starts) {
    model.grid.include(start);
    last_start = std::max(last_start, start);
  }
  scale_times(instance, model.grid);
  model.day_length = to_double(instance.day_length);
  add_staff(instance, model);
  add_tasks(instance, model);
  model.timing = timing_of(instance, model, true);
  unroll_calendars(instance, model.grid.ticks(last_start), compiled);
  compiled.obstacles = timing_obstacles(model.timing, instance.rules, model.grid, model.grid.ticks(instance.horizon),
                                        "horizon of " + show(to_double(instance.horizon)));
  add_resources(instance, compiled);
  if (!compiled.obstacles.empty()) return compiled;

  ScheduleModel& pooled = model.pooled;
  pooled.grid = model.grid;
  pooled.timing = timing_of(instance, model, false);
  if (!pooled.timing.earliest(0, false).loop.empty()) {
    // Some lags can be met only by a pause. The pooled schedule is just a first order, and can do without them.
    std::vector<Arc> arcs = pooled.timing.forward.arcs();
    std::erase_if(arcs, [&](const Arc& arc) {
      return model.timing.forward.group_of(arc.from) == model.timing.forward.group_of(arc.to);
    });
    std::vector<Length> lengths;
    for (const CrewModel::Task& task : model.tasks) lengths.push_back({task.duration, task.duration});
    pooled.timing = make_timing(std::move(lengths), std::move(arcs));
  }
  pooled.horizon = std::min(model.horizon, pooled.timing.safe_horizon());
  pooled.prepare();
  return compiled;
}

}  // namespace takt::assignment
