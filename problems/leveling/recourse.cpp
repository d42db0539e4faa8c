#include "problems/leveling/recourse.hpp"

#include "framework/core/lists.hpp"
#include "framework/schedule/model.hpp"

namespace takt::leveling {

Recourse recourse_of(const Instance& instance, const Goal& goal, bool has_plan, bool has_earlier_plan) {
  Recourse recourse =
      plain_recourse(instance.rules, instance.stations > 1 ? kUnlimited : instance.cycle_time, goal, has_earlier_plan);
  const bool has_least_cost = goal.order[0] == kCost && goal.enough[kCost] == -kInfinity;
  if (has_plan && goal.pursues(kCost)) return {.free_goal = has_least_cost ? "" : recourse.free_goal};
  if (const std::string length = instance.calendars ? usual_overtime(*instance.calendars, instance.replan) : "";
      !length.empty())
    recourse.remedies.push_back({"Up to " + length + " of overtime a day", {{"overtime", length}}});
  std::vector<double> use(instance.resources.size());
  for (const auto& modes : instance.modes) {
    for (const auto& [k, amount] : modes[0].demands) {
      const Instance::Resource& own = instance.resources[k];
      if (!own.consumable)
        use[k] += to_double(amount) * to_double(modes[0].duration) / std::max(1.0, to_double(own.capacity));
    }
  }
  append(recourse.remedies, borrowed_resources(instance.rules, instance.replan, instance.resource_ids, std::move(use)));
  return recourse;
}

}  // namespace takt::leveling
