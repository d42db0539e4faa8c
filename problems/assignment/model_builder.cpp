#include "problems/assignment/model_builder.hpp"

#include <algorithm>
#include <map>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/compile_steps.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/rules/rule_timing.hpp"

namespace takt::assignment {
namespace {

void scale_times(const Instance& instance, Grid& grid) {
  include_times(grid, instance.rules);
  for (const Instance::Task& task : instance.tasks) {
    for (const Instance::Mode& mode : task.modes) grid.include(mode.duration);
  }
  for (const auto& [groups, time] : instance.setups) grid.include(time);
  if (instance.has_handovers()) grid.include(instance.handover_time);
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
                          given.rate * model.grid.value(1),
                          given.calendar + 1};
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

Timing timing_of(const Instance& instance, const CrewModel& model, bool may_pause) {
  std::vector<Length> lengths;
  for (int index = 0; index < model.size(); ++index) {
    const CrewModel::Task& task = model.tasks[index];
    const Time longest = -model.least(index, [](const CrewModel::Mode& mode) { return -mode.duration; });
    const bool pauses = may_pause && longest > 0 && task.crew > 0 && (task.may_hand_over || can_pause(model, index));
    lengths.push_back({task.duration, pauses ? kUnlimited : longest});
  }
  return make_timing(instance.rules, model.grid, std::move(lengths));
}

/// A task can be handed over only if someone who can do it ever goes off work.
void allow_handovers(const Instance& instance, CrewModel& model) {
  if (!instance.has_handovers()) return;
  std::vector<char> goes_off =
      mapped(model.staff, [](const CrewModel::Person& own) -> char { return own.calendar > 0 ? 1 : 0; });
  for (const ScheduleRules::Absence& absence : instance.rules.absences) {
    if (absence.kind == ScheduleRules::Absence::Kind::kOperator) goes_off[absence.who] = 1;
  }
  for (int task = 0; task < model.size(); ++task) {
    model.tasks[task].may_hand_over =
        instance.tasks[task].may_hand_over &&
        std::ranges::any_of(model.skilled[model.tasks[task].skill], [&](int person) { return goes_off[person] != 0; });
  }
  model.handover_time = model.grid.ticks(instance.handover_time);
}

/// Where every break is an absence, no task can pause. Tasks of a known length are far easier for the exact search.
void rule_out_pauses(const Instance& instance, Compiled& compiled) {
  CrewModel& model = compiled.model;
  const auto has_pauses = [&](const Calendar& calendar) { return calendar.has_pauses(model.horizon); };
  if (!instance.rules.is_disturbed() || !compiled.firm_horizon || std::ranges::any_of(model.calendars, has_pauses))
    return;
  for (CrewModel::Task& task : model.tasks) task.may_pause = false;
  model.timing = timing_of(instance, model, true);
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

}  // namespace

Compiled compile(const Instance& instance, const std::vector<Fixed>& kept_starts) {
  Compiled compiled;
  CrewModel& model = compiled.model;
  model.criteria = criteria();
  Fixed last_start = 0;
  for (const Fixed start : kept_starts) {
    model.grid.include(start);
    last_start = std::max(last_start, start);
  }
  scale_times(instance, model.grid);
  model.day_length = to_double(instance.day_length);
  add_staff(instance, model);
  add_tasks(instance, model);
  const std::vector<std::vector<int>> pinned = settle_crews(instance, model);
  allow_handovers(instance, model);
  add_modes(instance, pinned, compiled);
  if (!compiled.obstacles.empty()) return compiled;
  model.timing = timing_of(instance, model, true);
  unroll_calendars(instance, model.grid.ticks(last_start), compiled);
  rule_out_pauses(instance, compiled);
  compiled.obstacles =
      timing_obstacles(model.timing, instance.rules, model.grid, model.grid.ticks(instance.horizon),
                       "horizon of " + instance.rules.when_text(to_double(instance.horizon), Timeline::Side::kEnd));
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
    auto lengths = mapped(numbers_below(model.size()), [&](int task) { return pooled.timing.forward.length(task); });
    pooled.timing = make_timing(std::move(lengths), std::move(arcs));
  }
  pooled.horizon = std::min(model.horizon, pooled.timing.safe_horizon());
  pooled.prepare();
  model.cost_scale = cost_scale_of(model);
  return compiled;
}

}  // namespace takt::assignment
