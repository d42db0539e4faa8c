#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/io/tables/line_reader.hpp"
#include "problems/caldp/benchmark_files.hpp"
#include "problems/caldp/generator.hpp"

namespace takt::caldp {
namespace {

constexpr int kBuxeyTasks = 29;

/// Tables with `tasks`, `links` and `options`, in which the equipment `manual` can do every task.
Tables graph_of(const Shape::Request& request, Random& random) {
  if (request.graph.empty()) return generate_design(request.tasks, random);
  const std::string source = request.graph.string();
  std::optional<Tables> tables = read_benchmark_file(read_input_text(source), source);
  if (!tables) refuse("{}, line 1: --graph takes an .IN2 or a tagged .alb file", source);
  return std::move(*tables);
}

Tables generate_cobotic_line(const Shape::Request& request, Random& random) {
  constexpr int kEquipments = 10;
  constexpr double kTaktSeconds = 1500;
  const Tables graph = graph_of(request, random);
  const auto table = [&](std::string_view name) -> const Table& {
    return *std::ranges::find(graph, name, &Table::name);
  };
  std::vector<std::pair<std::string_view, double>> times;
  double total = 0;
  double longest = 1;
  for (const Record& row : table("options").records) {
    if (row.text(1) != "manual") continue;
    const double time = times.emplace_back(row.text(0), std::stod(std::string(row.text(2)))).second;
    total += time;
    longest = std::max(longest, time);
  }
  const int stations = ceil_div(14 * count_of(times), kBuxeyTasks);
  // The plainest equipment would fill four fifths of the line.
  const double scale = kTaktSeconds * std::min(0.8 * stations / std::max(1.0, total), 1 / longest);

  Table equipment("equipment", {"equipment", "cost"});
  for (int kind = 0; kind < kEquipments; ++kind)
    equipment.add({fmt::format("E{}", kind + 1), 30 + 2 * kind + random.below(2)});
  Table options("options", {"task", "equipment", "time", "load"});
  for (const auto& [task, time] : times) {
    const double load = 0.1 + 0.5 * random.unit();
    const double help = 0.5 + 0.5 * random.unit();
    for (int kind = 0; kind < kEquipments; ++kind) {
      const double relief = help * kind / (kEquipments - 1);
      options.add({task, equipment.records[kind].text(0), std::floor(scale * time * (1 - 0.4 * relief)),
                   std::round(1000 * load * (1 - 0.6 * relief)) / 1000});
    }
  }
  return {settings_table({{"problem", "caldp"},
                          {"takt_time", kTaktSeconds},
                          {"time_unit", "s"},
                          {"stations", stations},
                          {"equip_all_stations", "true"},
                          {"fatigue_rate", 0.0005},
                          {"recovery_rate", 0.001}}),
          table("tasks"), table("links"), equipment, options};
}

}  // namespace

std::vector<Shape> paper_shapes() { return {{"paper", kBuxeyTasks, generate_cobotic_line, true}}; }

}  // namespace takt::caldp
