#include "problems/leveling/generator.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"

namespace takt::leveling {

Tables generate_station(int tasks, Random& random) {
  const std::vector<std::string> profiles = {"mechanic", "electrician", "fluids", "inspector"};
  const std::vector<std::string> zones = {"nose", "cabin", "left wing", "right wing", "tail"};
  const auto id = [](int task) { return fmt::format("T{}", task + 1); };
  Table task_table("tasks", {"task", "area"});
  Table modes("modes", {"task", "profile", "operators", "duration"});
  Table links("links", {"from", "to"});
  // The ends of a schedule that keeps the links, which the cycle time is taken from.
  std::vector<int> ends;
  double work = 0;
  for (int task = 0; task < tasks; ++task) {
    const int crew = random.between(1, 2);
    const int duration = 5 * (2 + static_cast<int>(-24 * std::log(random.unit())));
    const int profile = std::min(random.below(4), random.below(5));
    task_table.add({id(task), random.pick(zones)});
    modes.add({id(task), profiles[profile], crew, duration});
    if (random.chance(0.4)) {
      modes.add({id(task), profiles[profile], crew + 1, 5 * ceil_div(duration * crew * 11, 50 * (crew + 1))});
    }
    if (random.chance(0.15)) modes.add({id(task), profiles[(profile + 1) % 4], crew, duration + 10});
    int start = 0;
    for (int left = task == 0 ? 0 : random.below(3), previous = -1; left > 0; --left) {
      const int earlier = random.below(task);
      if (std::exchange(previous, earlier) == earlier) continue;
      links.add({id(earlier), id(task)});
      start = std::max(start, ends[earlier]);
    }
    ends.push_back(start + duration);
    work += crew * duration;
  }
  const int cycle =
      60 * ceil_div(std::max(2 * std::ranges::max(ends), static_cast<int>(std::min(work / 10, 9600.0))), 60);
  Table areas("areas", {"area", "capacity"});
  for (const std::string& zone : zones) areas.add({zone, 4 + static_cast<int>(work / cycle / 3)});
  Table resources("resources", {"resource", "cost"});
  for (const std::string& profile : profiles) resources.add({profile, 1});
  return {settings_table({{"problem", "leveling"}, {"cycle_time", cycle}, {"time_unit", "min"}}),
          task_table,
          modes,
          links,
          areas,
          resources};
}

}  // namespace takt::leveling
