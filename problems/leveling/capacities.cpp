#include "problems/leveling/capacities.hpp"

#include <map>

#include <fmt/format.h>

#include "framework/core/text.hpp"

namespace takt::leveling {

CapacityRule read_capacity_rule(CleanTables& tables) {
  return static_cast<CapacityRule>(tables.setting("capacities").keyword({"keep", "ignore", "raise"}));
}

void raise_capacities(CleanTables& tables, Instance& instance) {
  std::vector<Fixed> needs(instance.resources.size());
  // By resource and time: the change in the load of the tasks that cannot move.
  std::vector<std::map<Fixed, Fixed>> changes(needs.size());
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Mode& mode = instance.modes[task][0];
    if (instance.modes[task].size() > 1 || !mode.takes_time()) continue;
    const ScheduleRules::Task& own = instance.rules.tasks[task];
    const Fixed start = own.release + mode.duration == own.due ? own.release : own.pinned;
    for (const auto& [resource, amount] : mode.demands) {
      needs[resource] = std::max(needs[resource], amount);
      if (start < 0) continue;
      Fixed& rise = changes[resource][start];
      Fixed& fall = changes[resource][start + mode.duration];
      rise = std::min(rise + amount, kUnlimited);
      fall = std::max(fall - amount, -kUnlimited);
    }
  }
  for (const ScheduleRules::Absence& absence : instance.rules.absences) {
    if (absence.units == 0) continue;
    changes[absence.who][absence.start] += absence.units;
    changes[absence.who][absence.end] -= absence.units;
  }
  std::vector<std::string> raised;
  for (int k = 0; k < count_of(needs); ++k) {
    Fixed load = 0;
    for (const auto& [time, change] : changes[k])
      needs[k] = std::max(needs[k], load = std::clamp<Fixed>(load + change, 0, kUnlimited));
    Instance::Resource& resource = instance.resources[k];
    if (resource.consumable || needs[k] <= resource.capacity) continue;
    raised.push_back(fmt::format("{} from {} to {}", quote(instance.resource_ids[k]),
                                 show(to_double(resource.capacity)), show(to_double(needs[k]))));
    resource.capacity = needs[k];
  }
  if (raised.empty()) return;
  tables.warn(
      fmt::format("{}: one task alone, or the pinned work, needs more than a resource's limit, so it is raised: "
                  "{}; --set instance.capacities=keep keeps the limits",
                  tables.source(), join(raised, ", ", 8)));
}

}  // namespace takt::leveling
