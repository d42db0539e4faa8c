#include "problems/assignment/views.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/views.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/assignment/replan_reader.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/tardiness.hpp"
#include "problems/common/rules/work_left.hpp"

namespace takt::assignment {
namespace {

std::string limit_name(const Instance& instance, const Instance::Limit& limit) {
  std::string name = instance.methods[limit.method];
  if (limit.window < kUnlimited) name += " in " + instance.rules.time_text(to_double(limit.window));
  name += limit.period_text();
  return name == instance.methods[limit.method] ? name + " in all" : name;
}

std::string window_text(const Instance& instance, Interval window) {
  if (!window.known()) return "";
  const auto start =
      instance.timeline ? instance.timeline->moment_at(window.start, Timeline::Side::kStart) : std::nullopt;
  return start ? "from " + readable(*start)
               : fmt::format("from {} to {}", instance.rules.time_text(window.start),
                             instance.rules.time_text(window.end));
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

std::string trade_of(const Instance& instance, int task) {
  if (instance.tasks[task].largest_crew() == 0) return "no crew";
  auto skills = mapped(instance.tasks[task].needs, [&](const auto& need) { return instance.skills[need.skill]; });
  return skills.empty() ? instance.skills[instance.tasks[task].skill] : join(skills, " + ", 4);
}

/// Each as a bar just before the task that it is for.
void add_setups(const Instance& instance, const Reading& reading, int person, GanttView& chart) {
  const std::vector<int>& route = reading.routes[person];
  for (std::size_t i = 1; i < route.size(); ++i) {
    const int from = instance.tasks[route[i - 1]].group;
    const int to = instance.tasks[route[i]].group;
    const double start = reading.held[person][i].start;
    if (reading.transitions[person][i] == 0) continue;
    chart.add(instance.operator_ids[person], {start - reading.transitions[person][i], start}, "set-up", "set-up",
              fmt::format("from {} to {}", instance.groups[from], instance.groups[to]));
  }
}

void add_handovers(const Instance& instance, const Reading& reading, Tables& digest) {
  Table table("Hand-overs", {"task", "from", "who stops", "to", "who goes on"});
  const auto names = [&](const Reading::Part& part) { return join(instance.operator_ids.of(part.crew), ", ", 6); };
  for (const auto& [task, parts] : reading.parts) {
    for (std::size_t next = 1; next < parts.size(); ++next) {
      table.add({instance.rules.title(task), names(parts[next - 1]),
                 instance.rules.when_text(parts[next - 1].times.end, Timeline::Side::kEnd), names(parts[next]),
                 instance.rules.when_text(parts[next].times.start)});
    }
  }
  if (!table.records.empty()) digest.push_back(std::move(table));
}

std::optional<std::string> concern_of_exposure(const Instance& instance, const Reading& reading) {
  constexpr double kNear = 0.95;
  const auto is_near = [](const Bar& bar) { return bar.value > 0 && bar.value >= kNear * bar.limit; };
  const std::vector<int> people = numbers_where(instance.operators.size(), [&](int person) {
    return !reading.routes[person].empty() && std::ranges::any_of(exposure_bars(instance, reading, person), is_near);
  });
  if (people.empty()) return {};
  return fmt::format("{} {} within 5% of a limit on exposure, or up to it.",
                     join(instance.operator_ids.of(people), ", ", 6), people.size() == 1 ? "comes" : "come");
}

/// Among those who work and have the same first skill.
std::optional<std::string> concern_of_shares(const Instance& instance, const Reading& reading,
                                             const std::string& time_unit) {
  std::map<int, std::vector<int>> teams;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    if (reading.worked_time[person] > 0) teams[instance.operators[person].skills[0]].push_back(person);
  }
  const auto worked = [&](int person) { return to_double(reading.worked_time[person]); };
  std::optional<std::string> text;
  double widest = 0;
  for (const auto& [skill, team] : teams) {
    const auto [least, most] = std::ranges::minmax(team, {}, worked);
    if (worked(most) < 2 * worked(least) || worked(most) - worked(least) <= widest) continue;
    widest = worked(most) - worked(least);
    text = fmt::format("The work is uneven: {} has {}, and {} only {}.", instance.operator_ids[most],
                       length_phrase(worked(most), time_unit), instance.operator_ids[least],
                       time_phrase(worked(least), time_unit));
  }
  return text;
}

}  // namespace

Caption caption(int objective) {
  using enum Caption::Kind;
  static const std::map<int, Caption> kCaptions = {{kCrewMakespan, {"Length of the plan", kTime}},
                                                   {kDays, {"Days of work", kNumber, "day"}},
                                                   {kSwitches, {"Changes of group", kNumber, "switch"}},
                                                   {kSumMax, {"Highest loads, summed over teams"}},
                                                   {kMdi, {"Unevenness of load (0 is even)"}},
                                                   {kMoved, moved_caption(false)},
                                                   {kCrewFrozenMoved, moved_caption(true)},
                                                   {kHandovers, {"Hand-overs", kNumber}},
                                                   {kOperators, {"Staff", kNumber, "operator"}},
                                                   {kCrewCost, {"Cost of the staff"}},
                                                   {kSpread, {"Gap from busiest to least busy", kTime}},
                                                   {kCrewTardiness, {"Weighted lateness", kTime}}};
  const auto found = kCaptions.find(objective);
  return found != kCaptions.end() ? found->second : Caption{objectives()[objective].name};
}

bool has_data_for(const Instance& instance, int objective) {
  if (objective == kSwitches) return instance.groups.size() > 1;
  if (objective != kSumMax && objective != kMdi) return true;
  return std::ranges::any_of(instance.tasks, [](const Instance::Task& task) { return task.rula > 0; });
}

std::string conclusion(const Instance& instance, const Plan& plan, const std::string& time_unit) {
  const json::value& values = plan.at("objectives");
  const ScheduleOutcome outcome{static_cast<int>(number_at(values, "operators")), number_at(values, "makespan"),
                                to_double(instance.horizon) + to_double(instance.margin), instance.timeline.get()};
  return schedule_conclusion(outcome, time_unit) + ".";
}

std::vector<std::string> concerns(const Instance& instance, const Plan& plan, const std::string& time_unit) {
  const Reading reading = read_plan(instance, plan);
  std::vector<std::string> all = concern_of_targets(instance.rules, reading.times, time_unit);
  append(all, concerns_of_lapses(instance.rules, reading.times));
  for (const auto& text : {concern_of_exposure(instance, reading), concern_of_shares(instance, reading, time_unit)}) {
    if (text) all.push_back(*text);
  }
  return all;
}

Tables digest(const Instance& instance, const Plan& plan) {
  const Reading reading = read_plan(instance, plan);
  Table table("Operators", {"operator", "skill", "tasks", "worked", "switches", "load"});
  const bool costs = instance.has_costs();
  if (costs) table.columns.emplace_back("cost");
  if (!instance.limits.empty()) table.columns.insert(table.columns.end(), {"worst exposure", "limit", "of"});
  std::vector<std::string> idle;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    if (reading.routes[person].empty()) {
      idle.push_back(instance.operator_ids[person]);
      continue;
    }
    const double worked = to_double(reading.worked_time[person]);
    std::vector<Entry> row = {
        instance.operator_ids[person],    join(instance.skills.of(instance.operators[person].skills), "|"),
        count_of(reading.routes[person]), worked,
        reading.switches[person],         reading.loads[person]};
    const Instance::Operator& own = instance.operators[person];
    if (costs) row.emplace_back(own.cost + own.rate * worked);
    if (const std::vector<Bar> bars = exposure_bars(instance, reading, person); !bars.empty()) {
      const Bar& worst =
          *std::ranges::max_element(bars, {}, [](const Bar& bar) { return bar.value / std::max(bar.limit, 1e-300); });
      row.insert(row.end(), {worst.value, worst.limit, worst.label});
    }
    table.add(row);
  }
  table.time_columns = {"worked"};
  if (instance.skills.size() == 1) table.remove_column("skill");
  if (!has_data_for(instance, kSwitches)) table.remove_column("switches");
  if (!has_data_for(instance, kMdi)) table.remove_column("load");
  Tables tables = {table};
  add_handovers(instance, reading, tables);
  if (!idle.empty()) {
    tables.emplace_back(Table("Without a task", {"operators", "who"})).add({count_of(idle), join(idle, ", ", 8)});
  }
  add_missed_targets(instance.rules, reading.times, tables);
  return tables;
}

json::array views(const Instance& instance, const Plan& plan) {
  const Reading reading = read_plan(instance, plan);
  const ScheduleRules& rules = instance.rules;
  const double makespan = last_end_of(reading.times);
  GanttView by_operator("Plan by operator");
  std::map<std::string, std::vector<Bar>> exposures;
  std::vector<Bar> loads;
  std::vector<Bar> worked;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    const std::string& name = instance.operator_ids[person];
    if (reading.routes[person].empty() && !is_absent(instance, person, {0, makespan})) continue;
    by_operator.add_row(name);
    draw_absences(rules, Absence::Kind::kOperator, person, makespan, by_operator);
    add_setups(instance, reading, person, by_operator);
    for (std::size_t place = 0; place < reading.routes[person].size(); ++place) {
      const int task = reading.routes[person][place];
      by_operator.add(
          name, reading.held[person][place], rules.ids[task],
          instance.groups.size() > 1 ? instance.groups[instance.tasks[task].group] : trade_of(instance, task),
          rules.tasks[task].name);
    }
    double off_from = 0;
    for (const Interval shift : working_times(instance, person, {0, makespan})) {
      if (shift.start > off_from) by_operator.shade(name, {off_from, shift.start});
      off_from = shift.end;
    }
    if (off_from < makespan) by_operator.shade(name, {off_from, makespan});
    if (reading.routes[person].empty()) continue;
    for (Bar& bar : exposure_bars(instance, reading, person)) exposures[std::exchange(bar.label, name)].push_back(bar);
    worked.push_back({name, to_double(reading.worked_time[person])});
    loads.push_back({name, reading.loads[person], kInfinity, instance.skills[instance.operators[person].skills[0]]});
  }
  GanttView by_task("Plan by task");
  for (const int task : by_start(reading.times)) {
    for (const auto& [times, crew] : reading.parts_of(task))
      by_task.add(rules.title(task), times, rules.ids[task], trade_of(instance, task),
                  join(instance.operator_ids.of(crew), ", "));
  }
  draw_outages(rules, makespan, by_operator);
  for (GanttView* chart : {&by_operator, &by_task}) {
    if (rules.status_date > 0) chart->mark(to_double(rules.status_date), "now");
    if (to_double(instance.horizon) <= 1.2 * makespan)
      chart->mark(to_double(instance.horizon), instance.margin > 0 ? "deadline less margin" : "deadline");
  }
  json::array charts;
  charts.push_back(by_operator.to_json());
  for (const auto& [limit, bars] : exposures) charts.push_back(bars_view("Exposure against the limit: " + limit, bars));
  if (std::ranges::max(reading.loads) > 0) charts.push_back(bars_view("Load per operator", loads));
  charts.push_back(time_bars_view("Worked time per operator", worked));
  charts.push_back(by_task.to_json());
  return charts;
}

}  // namespace takt::assignment
