#include "problems/leveling/earlier_crew.hpp"

#include "framework/core/lists.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt::leveling {
namespace {

/// By resource: its level in each station.
std::vector<std::vector<double>> earlier_levels(const Instance& instance, const Plan& earlier) {
  json::array entries;
  for (const json::value& entry : array_at(earlier, "tasks")) {
    if (!is_done(entry)) entries.push_back(entry);
  }
  Verdict ignored;
  const Reading reading =
      read_plan(instance.whole ? *instance.whole : instance, {{"tasks", std::move(entries)}}, ignored);
  return mapped(numbers_below(count_of(instance.resources)), [&](int k) {
    return mapped(reading.demands[k],
                  [&](const std::vector<Demand>& own) { return level_of(instance.resources[k], own); });
  });
}

}  // namespace

double earlier_cost(const Instance& instance, const Plan& earlier) {
  const auto levels = earlier_levels(instance, earlier);
  double cost = 0;
  for (int k = 0; k < count_of(levels); ++k) {
    for (const double level : levels[k]) cost += to_double(instance.resources[k].cost) * level;
  }
  return cost;
}

Instance with_earlier_crew(Instance instance, const Plan& earlier) {
  const auto levels = earlier_levels(instance, earlier);
  for (int k = 0; k < count_of(levels); ++k) {
    Instance::Resource& own = instance.resources[k];
    if (!own.consumable && own.cost > 0)
      own.capacity = std::min(own.capacity, nearest_fixed(std::ranges::max(levels[k])));
  }
  return instance;
}

}  // namespace takt::leveling
