#include "problems/assignment/views.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/report/views.hpp"
#include "problems/assignment/checker.hpp"

namespace takt::assignment {
namespace {

std::string limit_name(const Instance& instance, const Instance::Limit& limit) {
  return instance.methods[limit.method] +
         (limit.window == kUnlimited ? " in all" : " in " + show(to_double(limit.window)));
}

std::string window_text(const Instance& instance, Interval window) {
  if (!window.known()) return "";
  const auto start =
      instance.timeline ? instance.timeline->moment_at(window.start, Timeline::Side::kStart) : std::nullopt;
  return start ? "from " + readable(*start) : fmt::format("from {} to {}", show(window.start), show(window.end));
}

std::vector<Bar> exposure_bars(const Instance& instance, const Reading& reading, int person) {
  std::vector<Bar> bars;
  for (const Instance::Limit& limit : instance.limits) {
    if (!limit.binds(person)) continue;
    const Exposure worst = worst_exposure(instance, reading, person, limit);
    bars.push_back({limit_name(instance, limit), worst.amount, limit.most, window_text(instance, worst.window)});
  }
  return bars;
}

}  // namespace

Tables digest(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  const Reading reading = read_plan(instance, plan, ignored);
  Table table("Operators", {"operator", "skill", "tasks", "worked", "switches", "load"});
  if (!instance.limits.empty()) table.columns.insert(table.columns.end(), {"worst exposure", "limit", "of"});
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    double worked = 0;
    for (const int task : reading.routes[person]) worked += to_double(instance.tasks[task].duration);
    std::vector<Entry> row = {
        instance.operator_ids[person],    join(instance.skills.of(instance.operators[person].skills), "|"),
        count_of(reading.routes[person]), worked,
        reading.switches[person],         reading.loads[person]};
    if (const std::vector<Bar> bars = exposure_bars(instance, reading, person); !bars.empty()) {
      const Bar& worst =
          *std::ranges::max_element(bars, {}, [](const Bar& bar) { return bar.value / std::max(bar.limit, 1e-300); });
      row.insert(row.end(), {worst.value, worst.limit, worst.label});
    }
    table.add(row);
  }
  return {table};
}

json::array views(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  const Reading reading = read_plan(instance, plan, ignored);
  const ScheduleRules& rules = instance.rules;
  const double makespan = std::ranges::max(reading.times, {}, &Interval::end).end;
  GanttView by_operator("Plan by operator");
  std::map<std::string, std::vector<Bar>> exposures;
  std::vector<Bar> loads;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    const std::string& name = instance.operator_ids[person];
    by_operator.add_row(name);
    for (const int task : reading.routes[person]) {
      by_operator.add(name, reading.times[task], rules.ids[task], instance.groups[instance.tasks[task].group],
                      rules.tasks[task].name);
    }
    double off_from = 0;
    for (const Interval shift : working_times(instance, person, {0, makespan})) {
      if (shift.start > off_from) by_operator.shade(name, {off_from, shift.start});
      off_from = shift.end;
    }
    if (off_from < makespan) by_operator.shade(name, {off_from, makespan});
    for (Bar& bar : exposure_bars(instance, reading, person)) exposures[std::exchange(bar.label, name)].push_back(bar);
    loads.push_back({name, reading.loads[person], kInfinity, instance.skills[instance.operators[person].skills[0]]});
  }
  GanttView by_task("Plan by task");
  for (const int task : by_start(reading.times)) {
    by_task.add(rules.title(task), reading.times[task], rules.ids[task], instance.skills[instance.tasks[task].skill],
                join(instance.operator_ids.of(reading.crews[task]), ", "));
  }
  for (GanttView* chart : {&by_operator, &by_task}) {
    if (to_double(instance.horizon) <= 1.2 * makespan) chart->mark(to_double(instance.horizon), "horizon");
  }
  json::array charts;
  charts.push_back(by_operator.to_json());
  for (const auto& [limit, bars] : exposures) charts.push_back(bars_view("Exposure against the limit: " + limit, bars));
  if (std::ranges::max(reading.loads) > 0) charts.push_back(bars_view("Load per operator", loads));
  charts.push_back(by_task.to_json());
  return charts;
}

}  // namespace takt::assignment
