#include "problems/assignment/generator.hpp"

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"

namespace takt::assignment {

Tables generate_shop(int tasks, Random& random) {
  const std::vector<std::string> skills = {"structure", "systems"};
  const int people = 4 + 2 * static_cast<int>(std::sqrt(tasks) / 6);
  Table operators("operators", {"operator", "skill", "calendar"});
  for (int person = 0; person < people; ++person) {
    operators.add({fmt::format("op{}", person + 1), skills[person % 2], person % 6 < 4 ? "early" : "late"});
  }
  // Four times the days that the work needs, and some for the longest chain.
  const int days = 8 + 4 * tasks * 72 / people / 480;
  Table calendars("calendars", {"calendar", "start", "end"});
  for (int half = 0; half < 2 * days; ++half) {
    const int start = half / 2 * 600 + half % 2 * 270;
    calendars.add({"early", start, start + 240});
    calendars.add({"late", start + 90, start + 330});
  }
  Table links("links", {"from", "to"});
  Table task_table("tasks", {"task", "duration", "skill", "operators", "group", "rula", "ergo:posture", "hoist"});
  for (int task = 0; task < tasks; ++task) {
    const int rula = random.between(1, 7);
    task_table.add({fmt::format("T{}", task + 1), random.between(10, 110), random.pick(skills),
                    random.chance(0.2) ? 2 : 1, fmt::format("G{}", 1 + random.below(1 + tasks / 5)), rula, rula / 2,
                    random.chance(0.05) ? Entry(1) : ""});
    if (task > 0 && random.chance(0.8)) {
      links.add({fmt::format("T{}", 1 + random.below(task)), fmt::format("T{}", task + 1)});
    }
  }
  Table resources("resources", {"resource", "capacity"});
  resources.add({"hoist", 1 + people / 10});
  Table limits("limits", {"method", "limit", "window"});
  limits.add({"posture", 520, 240});
  return {settings_table({{"problem", "assignment"},
                          {"time_unit", "min"},
                          {"day_length", 600},
                          {"horizon", days * 600},
                          {"objective", "days|sum_max"}}),
          task_table,
          links,
          operators,
          calendars,
          resources,
          limits};
}

}  // namespace takt::assignment
