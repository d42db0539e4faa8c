#include "problems/leveling/checker.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/schedule/model.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/tardiness.hpp"
#include "problems/leveling/clock_pass.hpp"
#include "problems/leveling/tardiness_criterion.hpp"

namespace takt::leveling {

std::vector<Demand> Reading::demands_on(int resource) const {
  std::vector<Demand> all;
  for (const std::vector<Demand>& station : demands[resource]) append(all, station);
  return all;
}

int station_of(const Instance& instance, double start) {
  return static_cast<int>(
      std::clamp(std::floor((start + slack_at(start)) / to_double(instance.cycle_time)), 0.0, instance.stations - 1.0));
}

Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict, bool people) {
  const Names& ids = instance.rules.ids;
  Reading reading;
  reading.times.resize(ids.size());
  reading.modes.resize(ids.size());
  for (const Instance::Resource& resource : instance.resources) {
    reading.demands.emplace_back(resource.consumable ? 1 : instance.stations);
  }
  const auto entries = entries_by_task(array_at(plan, "tasks"), ids, verdict, &instance.rules.done_ids);
  for (int task = 0; task < ids.size(); ++task) {
    if (entries[task] == nullptr) continue;
    const json::value& entry = *entries[task];
    const double number = has(entry, "mode") ? number_at(entry, "mode") : 1;
    if (number < 1 || number > count_of(instance.modes[task]) || number != std::floor(number)) {
      verdict.add(fmt::format("task {} has no mode {}", quote(ids[task]), show(number)));
      continue;
    }
    if (!has(entry, "start")) {
      verdict.add(fmt::format("task {} has no start", quote(ids[task])));
      continue;
    }
    const Instance::Mode& mode = instance.modes[task][static_cast<int>(number) - 1];
    const double start = number_at(entry, "start");
    const double duration = to_double(mode.duration);
    const Interval own{start, has(entry, "end") ? number_at(entry, "end") : end_after(instance, task, mode, start)};
    if (mode.clock_length == 0 && std::abs(own.end - start - duration) > slack_at(own.end) &&
        !instance.rules.repeats_the_past(task, start)) {
      verdict.add(fmt::format("task {} lasts {}, but its mode {} takes {}", quote(ids[task]),
                              length_text(instance.rules, own.end - start), show(number),
                              length_text(instance.rules, duration)));
    }
    reading.times[task] = own;
    reading.modes[task] = &mode;
    for (const auto& [resource, amount] : mode.demands) {
      reading.demands[resource][instance.resources[resource].consumable ? 0 : station_of(instance, start)].push_back(
          {own, to_double(amount), task});
    }
    if (!people || !has(entry, "operators") || !mode.takes_time()) continue;
    const std::vector<std::string> listed = names_at(entry, "operators");
    const std::set<std::string> crew(listed.begin(), listed.end());
    if (count_of(crew) != mode.operators) {
      verdict.add(fmt::format("task {} has {} operators, but its mode takes {}", quote(ids[task]), crew.size(),
                              mode.operators));
    }
    for (const std::string& name : crew) {
      const int person = reading.operators.intern(name);
      if (person == count_of(reading.routes)) reading.routes.emplace_back();
      reading.routes[person].push_back({own, 1, task});
    }
  }
  return reading;
}

double level_of(const Instance::Resource& resource, const std::vector<Demand>& demands) {
  if (!resource.consumable) return peak_of(demands).load;
  long double total = 0;
  for (const Demand& demand : demands) total += demand.amount;
  return static_cast<double>(total);
}

double level_of(const Instance& instance, int resource, std::vector<Demand> demands) {
  append(demands, units_out(instance.rules, resource));
  return level_of(instance.resources[resource], demands);
}

Verdict check(const Instance& instance, const Plan& plan) {
  Verdict verdict{.timeline = instance.timeline.get()};
  const Reading reading = read_plan(instance, plan, verdict);
  const Names& ids = instance.rules.ids;
  std::vector<int> crews(ids.size());
  double makespan = 0;
  for (int task = 0; task < ids.size(); ++task) {
    if (reading.modes[task] == nullptr) continue;
    const Interval own = reading.times[task];
    crews[task] = reading.modes[task]->operators;
    makespan = std::max(makespan, own.end);
    const double cycle_end = (station_of(instance, own.start) + 1) * to_double(instance.cycle_time);
    if (own.end > cycle_end + slack_at(own.end)) {
      verdict.add(fmt::format("task {} ends at {}, {} after its cycle ends at {}", quote(ids[task]),
                              verdict.when(own.end, Timeline::Side::kEnd),
                              length_text(instance.rules, own.end - cycle_end),
                              verdict.when(cycle_end, Timeline::Side::kEnd)));
    }
  }
  check_rules(instance.rules, reading.times, crews, verdict);
  check_clock(instance, reading.times, verdict);

  double cost = 0;
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
    const Instance::Resource& resource = instance.resources[k];
    const std::string what = "resource " + quote(instance.resource_ids[k]);
    const double capacity = to_double(resource.capacity);
    for (std::vector<Demand> demands : reading.demands[k]) {
      check_absences(instance.rules, Absence::Kind::kResource, k, demands, verdict);
      append(demands, units_out(instance.rules, k));
      const double level = level_of(resource, demands);
      cost += to_double(resource.cost) * level;
      if (!resource.consumable) {
        check_capacity(demands, capacity, what, ids, verdict);
      } else if (is_below(capacity, level)) {
        verdict.add(fmt::format("the tasks consume {} of {}, {} over its capacity of {}", show(level), what,
                                show(level - capacity), show(capacity)));
      }
    }
  }
  for (int person = 0; person < reading.operators.size(); ++person) {
    if (reading.routes[person].size() < 2) continue;
    check_one_at_a_time(reading.routes[person], "operator " + quote(reading.operators[person]), ids, verdict);
  }
  verdict.values[kCost] = cost;
  verdict.values[kMakespan] = makespan;
  if (instance.rules.has_targets()) verdict.values[kTardiness] = tardiness_of(instance.rules, reading.times);
  return verdict;
}

}  // namespace takt::leveling
