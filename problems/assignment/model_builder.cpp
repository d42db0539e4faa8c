#include "problems/assignment/model_builder.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/crew_rules.hpp"
#include "problems/assignment/horizon.hpp"
#include "problems/assignment/impossible_tasks.hpp"
#include "problems/assignment/skill_pools.hpp"
#include "problems/common/places.hpp"
#include "problems/common/rule_timing.hpp"

namespace takt::assignment {
namespace {

void scale_times(const Instance& instance, Grid& grid) {
  include_times(grid, instance.rules);
  for (const Instance::Task& task : instance.tasks) {
    for (const Instance::Mode& mode : task.modes) grid.include(mode.duration);
  }
  for (const auto& [groups, time] : instance.setups) grid.include(time);
  for (const WorkingHours& hours : instance.calendars.hours) {
    for (const Shift& shift : hours.shifts()) {
      for (const Fixed time : {shift.start, shift.end, shift.every}) grid.include(time);
    }
  }
  if (instance.counts_working_days) grid.include(instance.calendars.midnight);
  for (const Instance::Limit& limit : instance.limits) {
    for (const Fixed time : {limit.window, limit.start, limit.end}) grid.include(time);
  }
  // A rest, or a start just before a break, can be worth less than the data's common step.
  const bool finer =
      !instance.calendars.hours.empty() || std::ranges::any_of(instance.limits, [](const Instance::Limit& limit) {
        return limit.window < kUnlimited || limit.start > 0 || limit.end < kUnlimited;
      });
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
                          {},
                          given.cost,
                          given.rate * model.grid.value(1)};
    for (const int skill : given.skills) {
      if (std::exchange(own.has_skill[skill], 1) == 0) model.skilled[skill].push_back(person);
    }
    for (const Instance::Limit& limit : instance.limits) {
      const Span within{model.grid.ticks(limit.start), model.grid.ticks(limit.end)};
      if (limit.binds(person)) own.limits.push_back({limit.method, limit.most, model.grid.ticks(limit.window), within});
    }
    model.teams.resize(team_of.size());
    model.teams[own.team].push_back(person);
    model.staff.push_back(std::move(own));
  }
}

/// All but their crews and modes.
void add_tasks(const Instance& instance, CrewModel& model) {
  model.group_members.resize(instance.groups.size());
  model.typical_rates.assign(instance.methods.size(), 1e-12);
  model.all_pinned = true;
  for (int index = 0; index < instance.rules.size(); ++index) {
    const Instance::Task& given = instance.tasks[index];
    CrewModel::Task task{.group = given.group, .may_pause = given.may_pause};
    for (int method = 0; method < instance.methods.size(); ++method) {
      model.typical_rates[method] +=
          task.rates.emplace_back(given.scores[method] * model.grid.value(1)) / instance.rules.size();
    }
    model.group_members[task.group].push_back(index);
    model.all_pinned &= instance.rules.tasks[index].pinned >= 0;
    model.tasks.push_back(std::move(task));
  }
  for (const auto& [groups, time] : instance.setups)
    model.setups.add(groups.first, groups.second, model.grid.ticks(time));
  model.targets = make_targets(instance.rules, model.grid);
}

/// Tools and places as resources, and what each task uses of them.
class Tools {
 public:
  Tools(const Instance& instance, Compiled& compiled)
      : instance_(instance), grids_(instance.capacities.size()), places_(instance.rules, count_of(grids_)) {
    for (const Instance::Task& task : instance.tasks) {
      for (const auto& [resource, amount] : task.demands) grids_[resource].include(amount);
    }
    for (int k = 0; k < count_of(grids_); ++k) {
      compiled.model.capacities.push_back(grids_[k].ticks(instance.capacities[k]));
      compiled.row_labels.push_back("resource " + quote(instance.resource_ids[k]));
    }
    std::ranges::copy(places_.capacities(), std::back_inserter(compiled.model.capacities));
    std::ranges::copy(places_.labels(), std::back_inserter(compiled.row_labels));
  }

  std::vector<Use> uses(int task, const Instance::Mode& mode) const {
    std::vector<Use> all;
    if (mode.duration == 0) return all;
    for (const auto& [resource, amount] : instance_.tasks[task].demands) {
      if (amount > 0) all.push_back({resource, grids_[resource].ticks(amount), grids_[resource].ticks(amount)});
    }
    places_.add_uses(task, mode.operators, all);
    return all;
  }

 private:
  const Instance& instance_;
  std::vector<Grid> grids_;
  Places places_;
};

void obstruct(Compiled& compiled, std::string why) {
  if (compiled.obstacles.size() < 10) compiled.obstacles.push_back(std::move(why));
}

/// Leaves out the modes that no crew can do, and those of a size that a task with the same crew does not have.
void choose_modes(const Instance& instance, const Tools& tools, const std::vector<std::vector<int>>& pinned,
                  Compiled& compiled) {
  const CrewModel& model = compiled.model;
  compiled.mode_labels.resize(model.size());
  for (int task = 0; task < model.size(); ++task) {
    const std::vector<Instance::Mode>& modes = instance.tasks[task].modes;
    std::vector<std::string> faults;
    for (int number = 0; number < count_of(modes); ++number) {
      std::string fault = why_no_crew(instance, model, task, modes[number], pinned[task]);
      for (const Use& use : tools.uses(task, modes[number])) {
        if (use.need > model.capacities[use.row])
          fault = fmt::format("it needs more of {} than there is", compiled.row_labels[use.row]);
      }
      if (fault.empty()) compiled.mode_labels[task].push_back(number);
      faults.push_back(modes.size() > 1 ? fmt::format("in mode {} {}", number + 1, fault) : std::move(fault));
    }
    if (!compiled.mode_labels[task].empty()) continue;
    obstruct(compiled,
             fmt::format("task {} cannot be done: {}", quote(instance.rules.ids[task]), join(faults, "; ", 4)));
  }
  if (!compiled.obstacles.empty()) return;
  for (const CrewModel::SharedCrew& shared : model.shared_crews) {
    const auto size_of = [&](int task, int label) { return instance.tasks[task].modes[label].operators; };
    std::map<int, std::set<int>> tasks_with;
    for (const int task : shared.tasks) {
      for (const int label : compiled.mode_labels[task]) tasks_with[size_of(task, label)].insert(task);
    }
    for (const int task : shared.tasks) {
      std::erase_if(compiled.mode_labels[task],
                    [&](int label) { return tasks_with[size_of(task, label)].size() < shared.tasks.size(); });
    }
    if (!compiled.mode_labels[shared.tasks[0]].empty()) continue;
    obstruct(compiled, fmt::format("the tasks with the same_crew {} have no crew size in common: {}",
                                   quote(instance.crew_labels[instance.tasks[shared.tasks[0]].same_crew]),
                                   printable(join(instance.rules.ids.of(shared.tasks), ", ", 8))));
  }
  // Each state begins with the first modes, so those of one crew must be of one size.
  for (const CrewModel::SharedCrew& shared : model.shared_crews) {
    for (const int task : shared.tasks) {
      std::ranges::stable_sort(compiled.mode_labels[task], {},
                               [&](int label) { return instance.tasks[task].modes[label].operators; });
    }
  }
}

/// Also lays out the seats, and gives the pooled model its tools and places.
void add_modes(const Instance& instance, const Tools& tools, const std::vector<std::vector<int>>& pinned,
               Compiled& compiled) {
  CrewModel& model = compiled.model;
  Grid rulas;
  for (const Instance::Task& task : instance.tasks) rulas.include(task.rula);
  model.difficulty_step = model.grid.value(1) * std::pow(rulas.value(1) / 100, 2);
  for (const Amount capacity : model.capacities) model.pooled.renewables.push_back({capacity});
  std::vector<std::vector<Use>> demands;
  std::vector<Time> durations;
  double difficulty = 0;
  const bool choices = instance.has_modes();
  for (int index = 0; index < model.size(); ++index) {
    const Instance::Task& given = instance.tasks[index];
    CrewModel::Task& task = model.tasks[index];
    for (const int label : compiled.mode_labels[index]) {
      const Time duration = durations.emplace_back(model.grid.ticks(given.modes[label].duration));
      model.pooled.modes.push_back({index, count_of(task.modes), duration, tools.uses(index, given.modes[label]), {}});
      task.modes.push_back({duration, given.modes[label].operators,
                            static_cast<double>(duration) * std::pow(static_cast<double>(rulas.ticks(given.rula)), 2),
                            count_of(demands)});
      demands.push_back(model.pooled.modes.back().uses);
    }
    const CrewModel::Mode shortest = std::ranges::min(task.modes, {}, &CrewModel::Mode::duration);
    task.duration = shortest.duration;
    difficulty += task.difficulty = shortest.difficulty;
    task.crew = std::ranges::max(task.modes, {}, &CrewModel::Mode::crew).crew;
    if (!choices) task.modes = std::vector<CrewModel::Mode>();
    task.first_seat = count_of(model.pinned);
    task.pinned_seats = count_of(pinned[index]);
    std::ranges::copy(pinned[index], std::back_inserter(model.pinned));
    model.pinned.resize(task.first_seat + task.crew, -1);
  }
  model.mean_difficulty = std::max(1.0, difficulty / model.size());
  model.mdi_divisor = 2 * (model.people() - 1) * difficulty;
  // Most tools and areas have few tasks, and crews are placed in order of time, so steps beat slots here.
  model.layout = ProfileLayout(model.capacities, demands, durations, kUnlimited);
}

/// A share of what a typical task costs more with one operator than with another; without rates, of an operator's cost.
double cost_scale_of(const CrewModel& model) {
  double rate = 0;
  double cost = 0;
  for (const CrewModel::Person& person : model.staff) {
    rate += person.rate / model.people();
    cost += person.cost / model.people();
  }
  double deviation = 0;
  for (const CrewModel::Person& person : model.staff) deviation += std::abs(person.rate - rate) / model.people();
  const double scale = rate > 0 ? (0.3 * deviation + 0.02 * rate) * model.pooled.mean_duration : 0.1 * cost;
  return scale > 0 ? scale : 1;
}

Timing timing_of(const Instance& instance, const CrewModel& model, bool may_pause) {
  std::vector<Length> lengths;
  for (int index = 0; index < model.size(); ++index) {
    const CrewModel::Task& task = model.tasks[index];
    const Time longest = -model.least(index, [](const CrewModel::Mode& mode) { return -mode.duration; });
    const bool pauses = may_pause && longest > 0 && task.crew > 0 && can_pause(model, index);
    lengths.push_back({task.duration, pauses ? kUnlimited : longest});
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
  const Tools tools(instance, compiled);
  const std::vector<std::vector<int>> pinned = settle_crews(instance, model);
  choose_modes(instance, tools, pinned, compiled);
  if (!compiled.obstacles.empty()) return compiled;
  add_modes(instance, tools, pinned, compiled);
  model.timing = timing_of(instance, model, true);
  unroll_calendars(instance, model.grid.ticks(last_start), compiled);
  compiled.obstacles = timing_obstacles(model.timing, instance.rules, model.grid, model.grid.ticks(instance.horizon),
                                        "horizon of " + show(to_double(instance.horizon)));
  find_shared_crews(instance, compiled);
  if (compiled.obstacles.empty()) compiled.obstacles = tasks_without_time(instance, compiled);
  if (!compiled.obstacles.empty()) return compiled;

  add_skill_pools(model);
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
    for (int task = 0; task < model.size(); ++task) lengths.push_back(pooled.timing.forward.length(task));
    pooled.timing = make_timing(std::move(lengths), std::move(arcs));
  }
  pooled.horizon = std::min(model.horizon, pooled.timing.safe_horizon());
  pooled.prepare();
  model.cost_scale = cost_scale_of(model);
  return compiled;
}

}  // namespace takt::assignment
