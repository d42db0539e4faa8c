#include "problems/caldp/rule_builder.hpp"

#include <algorithm>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "problems/caldp/station_needs.hpp"
#include "problems/caldp/today.hpp"

namespace takt::caldp {
namespace {

void build_variants(const Instance& instance, Compiled& compiled) {
  LineModel& model = compiled.model;
  LineRules& rules = model.rules;
  rules.variants = count_of(instance.shares);
  if (rules.variants == 0) return;
  rules.variant_below = just_above(to_double(instance.takt_time) * (1 + instance.overload));
  rules.variant_times.resize(model.loads.size() * rules.variants);
  for (int task = 0; task < model.size(); ++task) {
    for (const auto& [equipment, option] : instance.options[compiled.task_of[task]]) {
      if (!model.can_do(equipment, task)) continue;
      std::ranges::transform(option.variant_times, &rules.variant_times[model.option(equipment, task) * rules.variants],
                             [&](Fixed time) { return model.grid.ticks(time); });
    }
  }
}

void build_zoning(const Instance& instance, Compiled& compiled) {
  LineRules& rules = compiled.model.rules;
  const std::vector<int> number_of = compiled.numbers_of_tasks();
  std::vector<std::vector<int>> apart(number_of.size());
  for (const Instance::Zoning& pair : instance.zoning) {
    if (pair.is_together) continue;
    apart[number_of[pair.a]].push_back(number_of[pair.b]);
    apart[number_of[pair.b]].push_back(number_of[pair.a]);
  }
  rules.apart = Buckets<int>(apart);
  rules.mates = numbers_below(number_of.size());
  for (const std::vector<int>& group : tasks_together(instance, false)) {
    for (std::size_t place = 0; place < group.size(); ++place) {
      rules.mates[number_of[group[place]]] = number_of[group[(place + 1) % group.size()]];
    }
  }
}

}  // namespace

int most_copies_of(const Instance& instance) {
  int copies = instance.most_copies;
  for (int task = 0; instance.parallel == Parallel::kLongTasks && task < instance.task_ids.size(); ++task) {
    for (const auto& [equipment, option] : instance.options[task])
      copies = std::max(copies, copies_needed(instance, option.time));
  }
  return std::min(copies, limits::kCopies);
}

/// They are the strongly connected components of the precedences, with each pair joined both ways.
std::vector<std::vector<int>> tasks_together(const Instance& instance, bool by_fixed) {
  std::vector<Arc> arcs;
  const auto join_both_ways = [&](int a, int b) { arcs.insert(arcs.end(), {{a, b}, {b, a}}); };
  for (const Instance::Zoning& pair : instance.zoning) {
    if (pair.is_together) join_both_ways(pair.a, pair.b);
  }
  std::map<int, int> first_fixed;
  for (int task = 0; by_fixed && task < count_of(instance.tasks); ++task) {
    if (!instance.tasks[task].is_fixed) continue;
    if (const auto [first, is_new] = first_fixed.try_emplace(instance.tasks[task].station, task); !is_new)
      join_both_ways(first->second, task);
  }
  if (arcs.empty()) return {};
  for (const auto& [from, to] : instance.links) {
    if (!instance.is_u) arcs.push_back({from, to});
  }
  const Network network(std::vector<Length>(instance.task_ids.size(), {1, 1}), std::move(arcs));
  std::vector<std::vector<int>> groups;
  for (int index = 0; index < network.group_count(); ++index) {
    const std::span<const int> group = network.group(index);
    if (group.size() > 1) std::ranges::sort(groups.emplace_back(group.begin(), group.end()));
  }
  return groups;
}

void build_rules(const Instance& instance, const Goal& goal, Compiled& compiled) {
  LineModel& model = compiled.model;
  LineRules& rules = model.rules;
  rules.any = instance.has_rules();
  rules.has_objectives = instance.is_plant_line() || std::ranges::max(goal.order) > kCycleTime;
  if (!rules.any) return;
  rules.is_u = instance.is_u;
  rules.is_only_u = instance.is_u && !instance.has_rules_besides_u();
  rules.walk = model.grid.ticks(instance.walk_time);
  build_variants(instance, compiled);
  build_zoning(instance, compiled);
  rules.machine_kinds = instance.machine_ids.size();
  rules.most_kinds_at_station = instance.machine_kinds;
  for (const int task : compiled.task_of) {
    const Instance::Task& own = instance.task(task);
    rules.machines.push_back(own.machine);
    rules.homes.push_back(own.station);
    rules.fixed.push_back(own.is_fixed ? 1 : 0);
    rules.has_fixed |= own.is_fixed;
    if (own.station > 0) rules.positions_today.push_back(own.station);
  }
  sort_unique(rules.positions_today);
  rules.stations_today = stations_today(instance);
  rules.minds_moves = goal.pursues(kMovedTasks) && !rules.positions_today.empty();
}

}  // namespace takt::caldp
