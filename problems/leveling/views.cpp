#include "problems/leveling/views.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/views.hpp"
#include "framework/schedule/model.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/tardiness.hpp"
#include "problems/common/rules/task_dates.hpp"
#include "problems/common/rules/work_left.hpp"
#include "problems/leveling/checker.hpp"
#include "problems/leveling/moved_criterion.hpp"
#include "problems/leveling/plant_shifts.hpp"

namespace takt::leveling {
namespace {

bool has_own_costs(const Instance& instance) {
  return std::ranges::any_of(instance.resources,
                             [](const auto& own) { return own.cost != 0 && own.cost != kFixedOne; });
}

/// The most people at work at once, summed over the trades and the stations. 0 if a resource that is no task's trade
/// has a cost, as it may be people too.
int people_in(const Instance& instance, const Reading& reading) {
  std::set<int> trades;
  std::vector<Demand> without_trade;
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Mode& mode = *reading.modes[task];
    trades.insert(mode.profile);
    if (mode.profile < 0 && mode.operators > 0)
      without_trade.push_back({reading.times[task], static_cast<double>(mode.operators), task});
  }
  double people = level_of({}, without_trade);
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
    for (const std::vector<Demand>& demands : reading.demands[k]) {
      if (trades.contains(k)) people += level_of(instance.resources[k], demands);
      if (!trades.contains(k) && instance.resources[k].cost > 0 && !demands.empty()) return 0;
    }
  }
  return static_cast<int>(std::ceil(std::min(people, 1e9) - 1e-6));
}

void add_shift_table(const Instance& instance, const Reading& reading, Tables& digest) {
  Table table("People by shift (a resource's level is needed on each shift)", {"shift", "people"});
  int in_all = 0;
  for (const auto& [name, people] : people_by_shift(instance, reading)) {
    table.add({name, people});
    in_all += people;
  }
  if (in_all > 0) digest.emplace_back(std::move(table)).add({"in all", in_all});
}

}  // namespace

Caption caption(const Instance& instance, int objective) {
  if (objective == kLevelingMoved || objective == kLevelingFrozenMoved)
    return moved_caption(objective == kLevelingFrozenMoved);
  if (objective != kCost)
    return {objective == kMakespan ? "Length of the plan" : "Weighted lateness", Caption::Kind::kTime};
  bool counts_people = false;
  for (const auto& modes : instance.modes) {
    for (const Instance::Mode& mode : modes) {
      for (const auto& [resource, amount] : mode.demands) {
        const Instance::Resource& own = instance.resources[resource];
        if (own.cost == 0) continue;
        if (resource != mode.profile || own.cost != kFixedOne || own.consumable) return {"Cost of the resources"};
        counts_people = true;
      }
    }
  }
  return counts_people ? Caption{"Crew", Caption::Kind::kNumber, "operator"} : Caption{"Cost of the resources"};
}

bool has_telling_cost(const Instance& instance) {
  return has_own_costs(instance) || !caption(instance, kCost).noun.empty();
}

std::string conclusion(const Instance& instance, const Goal& goal, const Plan& plan, const std::string& time_unit) {
  const Reading reading = read_plan(instance, plan, instance.calendars != nullptr);
  const auto shifts = people_by_shift(instance, reading);
  int on_all_shifts = 0;
  for (const auto& [name, people] : shifts) on_all_shifts += people;
  const bool is_line = instance.stations > 1;
  const double cycle = to_double(instance.cycle_time);
  const ScheduleOutcome outcome{shifts.empty() ? people_in(instance, reading) : on_all_shifts,
                                last_end_of(reading.times), is_line ? kInfinity : cycle + to_double(instance.margin),
                                instance.timeline.get(), instance.project ? last_date_in(plan) : std::nullopt};
  std::string text = schedule_conclusion(outcome, time_unit);
  if (is_line)
    text += fmt::format(", on {} stations with a cycle time of {}", instance.stations, length_phrase(cycle, time_unit));
  if (goal.pursues(kCost) && caption(instance, kCost).noun.empty() && number_at(plan.at("objectives"), "cost") > 0) {
    text += ", with resources that cost " + plain_number(number_at(plan.at("objectives"), "cost"));
  }
  const auto words = [](const std::pair<std::string, int>& own) {
    return fmt::format("{} on {}", own.second, own.first);
  };
  return text + (shifts.empty() ? "." : ". They are " + join(mapped(shifts, words), ", ", 8) + ".");
}

std::vector<std::string> concerns(const Instance& instance, const Plan& plan, const std::string& time_unit) {
  if (!instance.rules.has_targets() && !instance.whole) return {};
  const std::vector<Interval> times = read_plan(instance, plan, false).times;
  std::vector<std::string> all = concern_of_targets(instance.rules, times, time_unit);
  append(all, concerns_of_lapses(instance.rules, times));
  return all;
}

Tables digest(const Instance& instance, const Plan& plan) {
  const Reading reading = read_plan(instance, plan, instance.calendars != nullptr);
  double length = to_double(instance.cycle_time);
  if (length == kInfinity) length = last_end_of(reading.times);
  if (instance.whole && instance.stations == 1) length -= to_double(std::max<Fixed>(0, instance.rules.status_date));
  const bool line = instance.stations > 1;
  Table table("Resources", {"resource", "needed", "cost", "busy %"});
  if (line) table.columns.insert(table.columns.begin() + 1, "station");
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
    const Instance::Resource& resource = instance.resources[k];
    for (int station = 0; station < count_of(reading.demands[k]); ++station) {
      const std::vector<Demand>& demands = reading.demands[k][station];
      const double level = level_of(instance, k, demands);
      if (line && level == 0) continue;
      double work = 0;
      for (const Demand& demand : demands) work += demand.amount * (demand.when.end - demand.when.start);
      std::vector<Entry> row = {instance.resource_ids[k], level, level * to_double(resource.cost),
                                resource.consumable ? Entry("") : Entry(std::round(100 * work / (level * length)))};
      if (line) row.insert(row.begin() + 1, resource.consumable ? Entry("all") : Entry(station + 1));
      table.add(row);
    }
  }
  if (!has_own_costs(instance)) table.remove_column("cost");
  Tables tables = table.records.empty() ? Tables() : Tables{table};
  add_shift_table(instance, reading, tables);
  add_missed_targets(instance.rules, reading.times, tables);
  return tables;
}

json::array views(const Instance& instance, const Plan& plan) {
  const bool named = instance.seats() <= 3 * kMostDrawnRows;
  const Reading reading = read_plan(instance, plan, named);
  const ScheduleRules& rules = instance.rules;
  const auto area_of = [&](int task) { return join(rules.areas.of(rules.tasks[task].areas), ", ", 1); };
  GanttView by_operator("Plan by operator");
  GanttView by_task(named ? "Plan by task" : "Plan by task (the operators are too many to draw; plan.csv has them)");
  std::vector<std::vector<std::string>> crews(rules.size());
  std::vector<int> people = natural_order(reading.operators.all());
  for (const int person : people) {
    for (const Demand& job : reading.routes[person]) {
      by_operator.add(reading.operators[person], job.when, rules.ids[job.task], area_of(job.task),
                      rules.tasks[job.task].name);
      crews[job.task].push_back(reading.operators[person]);
    }
  }
  for (const int task : by_start(reading.times)) {
    const int profile = reading.modes[task]->profile;
    by_task.add(rules.title(task), reading.times[task], rules.ids[task],
                profile >= 0 ? instance.resource_ids[profile] : "", join(crews[task], ", "));
  }
  for (int station = 1; station <= std::min(instance.stations, 50); ++station) {
    for (GanttView* chart : {&by_operator, &by_task}) {
      chart->mark(station * to_double(instance.cycle_time), instance.stations > 1
                                                                ? fmt::format("end of station {}", station)
                                                            : instance.margin > 0 ? "cycle time less margin"
                                                                                  : "cycle time");
    }
  }
  draw_outages(rules, last_end_of(reading.times), people.empty() ? by_task : by_operator);
  for (GanttView* chart : {&by_operator, &by_task}) {
    if (rules.status_date > 0) chart->mark(to_double(rules.status_date), "now");
  }
  json::array charts;
  if (!people.empty()) charts.push_back(by_operator.to_json());
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
    const std::vector<Demand> all = reading.demands_on(k);
    if (instance.resources[k].consumable || all.empty()) continue;
    charts.push_back(profile_view("Load of " + instance.resource_ids[k], load_steps(all),
                                  to_double(instance.resources[k].capacity)));
  }
  charts.push_back(by_task.to_json());
  return charts;
}

}  // namespace takt::leveling
