#include <algorithm>

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"
#include "problems/sizing/generator.hpp"

namespace takt::sizing {
namespace {

constexpr int kEngineTasks = 170;

Tables generate_engine_line(const Shape::Request& request, Random& random) {
  constexpr int kTaktSeconds = 9000;
  const int stations = ceil_div(request.tasks * 28, kEngineTasks);
  const int line = ceil_div(stations * 11, 28);
  const auto id = [line](int station) {
    return station < line ? fmt::format("AS{}", station + 1) : fmt::format("SAS{}", station - line + 1);
  };
  Table station_table("stations", {"station", "feeds"});
  Table tasks("tasks", {"task", "station", "V12", "V16", "V20"});
  for (int station = 0; station < stations; ++station) {
    station_table.add({id(station), station < line ? "" : id(random.below(line))});
    const int count = (request.tasks - count_of(tasks.records)) / (stations - station);
    // Most stations keep one worker nearly busy with the smallest engine, and need a second for the largest.
    const double mean = kTaktSeconds * (0.6 + 0.38 * random.unit()) / count;
    std::vector<double> weights(count);
    for (double& weight : weights) weight = 0.3 + 1.4 * random.unit();
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (const double weight : weights) {
      const double time = mean * count * weight / total;
      const double growth = random.chance(0.5) ? random.unit() / 2 : 0;
      tasks.add({fmt::format("OP{}", tasks.records.size() + 1), id(station), std::round(time),
                 std::round(time * (1 + growth)), std::round(time * (1 + 2 * growth))});
    }
  }
  Table variants("variants", {"variant", "share"});
  for (const auto& [variant, share] : {std::pair{"V12", 75}, {"V16", 20}, {"V20", 5}}) variants.add({variant, share});
  return {settings_table({{"problem", "sizing"}, {"takt_time", kTaktSeconds}, {"time_unit", "s"}}), station_table,
          variants, tasks};
}

}  // namespace

std::vector<Shape> paper_shapes() { return {{"paper", kEngineTasks, generate_engine_line}}; }

}  // namespace takt::sizing
