#include "problems/caldp/generator.hpp"

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"

namespace takt::caldp {

Tables generate_design(int tasks, Random& random) {
  const std::vector<std::string> kinds = {"manual", "hoist", "exoskeleton", "cobot"};
  Table equipment("equipment", {"equipment", "cost"});
  for (int kind = 0; kind < count_of(kinds); ++kind) equipment.add({kinds[kind], 20 + 12 * kind + random.below(6)});
  Table task_table("tasks", {"task"});
  Table links("links", {"from", "to"});
  Table options("options", {"task", "equipment", "time", "load"});
  for (int task = 0; task < tasks; ++task) {
    const std::string id = fmt::format("T{}", task + 1);
    task_table.add({id});
    for (int back = 1; back <= std::min(task, 10); ++back) {
      if (random.chance(0.13)) links.add({fmt::format("T{}", task + 1 - back), id});
    }
    const int time = random.between(10, 110);
    const int load = random.between(5, 60);
    for (int kind = 0; kind < count_of(kinds); ++kind) {
      if (kind > 0 && random.chance(0.05)) continue;
      options.add({id, kinds[kind], time - time * random.below(1 + 14 * kind) / 100,
                   std::round(load / (1 + kind * random.unit())) / 100});
    }
  }
  return {settings_table({{"problem", "caldp"}, {"takt_time", 300}, {"stations", 2 + tasks / 3}, {"time_unit", "s"}}),
          task_table, links, equipment, options};
}

}  // namespace takt::caldp
