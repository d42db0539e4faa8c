#include "problems/caldp/station_needs.hpp"

#include <algorithm>
#include <map>

namespace takt::caldp {

int copies_needed(const Instance& instance, Fixed time) {
  return static_cast<int>(std::clamp<Fixed>(ceil_div(time, instance.takt_time), 1, INT32_MAX));
}

int copies_needed(const Instance& instance, const std::vector<int>& tasks, int equipment) {
  int copies = 1;
  for (const int task : tasks) {
    if (const Instance::Option* option = instance.option(task, equipment)) {
      copies = std::max(copies, copies_needed(instance, option->time));
    }
  }
  return copies;
}

int fastest_equipment(const Instance& instance, const std::vector<int>& tasks) {
  std::map<int, std::pair<int, Wide>> merits;
  for (const int task : tasks) {
    for (const auto& [equipment, option] : instance.options[task]) {
      --merits[equipment].first;
      merits[equipment].second += option.time;
    }
  }
  return merits.empty() ? 0
                        : std::ranges::min_element(merits, {}, [](const auto& entry) { return entry.second; })->first;
}

}  // namespace takt::caldp
