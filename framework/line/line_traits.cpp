#include "framework/line/line_traits.hpp"

#include "framework/core/lists.hpp"

namespace takt {

Traits line_traits(const LineModel& model, const LineLayout& line) {
  constexpr int kStationsForOtherEquipment = 3;
  Traits traits{.label_distance = kStationsForOtherEquipment};
  traits.amounts.resize(model.size());
  traits.labels.resize(model.size());
  for (int station = 0; station < count_of(line.stations); ++station) {
    for (const int task : line.stations[station].tasks) {
      traits.amounts[task] = as_trait(station);
      traits.labels[task] = as_trait(line.stations[station].equipment);
    }
  }
  return traits;
}

std::vector<std::int64_t> pack_line(const LineLayout& line) {
  std::vector<std::int64_t> numbers;
  for (const StationPlan& station : line.stations) {
    numbers.insert(numbers.end(), {station.equipment, station.copies, station.position, count_of(station.tasks),
                                   count_of(station.way_out)});
    append(numbers, station.tasks);
    append(numbers, station.way_out);
  }
  return numbers;
}

std::shared_ptr<LineLayout> unpack_line(std::span<const std::int64_t> numbers) {
  auto line = std::make_shared<LineLayout>();
  for (auto next = numbers.begin(); next != numbers.end();) {
    const auto way_out = next + 5 + next[3];
    const auto end = way_out + next[4];
    line->stations.push_back({static_cast<int>(next[0]), std::vector<int>(next + 5, way_out), static_cast<int>(next[1]),
                              static_cast<int>(next[2]), std::vector<int>(way_out, end)});
    next = end;
  }
  return line;
}

}  // namespace takt
