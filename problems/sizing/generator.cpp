#include "problems/sizing/generator.hpp"

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"

namespace takt::sizing {

Tables generate_line(int tasks, Random& random) {
  const int stations = ceil_div(tasks, 6);
  const int line = stations - stations / 3;
  const auto id = [line](int station) {
    return station < line ? fmt::format("S{}", station + 1) : fmt::format("sub{}", station - line + 1);
  };
  Table station_table("stations", {"station", "feeds"});
  for (int station = 0; station < stations; ++station) {
    station_table.add({id(station), station < line ? "" : id(random.below(line))});
  }
  Table task_table("tasks", {"task", "station", "basic", "plus", "sport"});
  for (int task = 0; task < tasks; ++task) {
    const int time = random.between(20, 200);
    task_table.add({fmt::format("T{}", task + 1), id(task / 6), random.chance(0.05) ? 0 : time, time + random.below(20),
                    time + random.below(50)});
  }
  Table sequence("sequence", {"variant"});
  for (const char* variant : {"basic", "plus", "basic", "sport"}) sequence.add({variant});
  return {settings_table({{"problem", "sizing"}, {"takt_time", 600}, {"time_unit", "s"}}), station_table, sequence,
          task_table};
}

}  // namespace takt::sizing
