#include "operators/line/scarce_equipment.hpp"

#include <algorithm>

namespace takt {

void ScarceEquipment::begin(const Stretch& stretch) {
  stretch_ = &stretch;
  units_ = 0;
  if (!any()) return;
  first_units_.clear();
  for (const int stock : stretch.stock) {
    const bool scarce = stock < std::min(stretch.limits.stations, stretch.size()) || stock == 1;
    first_units_.push_back(scarce ? members() : -1);
    units_ += scarce ? stock : 0;
  }
  fastest_.resize(stretch.size());
  ranked_.resize(stretch.size());
  for (int task = 0; task < stretch.size(); ++task) {
    ranked_[task].clear();
    for (int equipment = 0; equipment < count_of(stretch.stock); ++equipment) {
      if (stretch.stock[equipment] > 0 && stretch.limits.holds(stretch.load(equipment, task)))
        ranked_[task].push_back(equipment);
    }
    std::ranges::sort(ranked_[task], {},
                      [&](int equipment) { return std::pair(stretch.load(equipment, task).time, equipment); });
  }
}

std::int64_t ScarceEquipment::open(std::span<const std::uint64_t> set) {
  const Stretch& stretch = *stretch_;
  const auto has = [&](int member) { return (set[member / 64] >> (member % 64) & 1) != 0; };
  left_ = stretch.stock;
  for (int equipment = 0; equipment < count_of(left_); ++equipment) {
    while (first_units_[equipment] >= 0 && is_left(equipment) && has(next_unit(equipment))) --left_[equipment];
  }
  open_tasks_.clear();
  for (int task = 0; task < stretch.size(); ++task) {
    if (has(task)) continue;
    open_tasks_.push_back(task);
    Fastest& own = fastest_[task] = {};
    for (const int equipment : ranked_[task]) {
      if (!is_left(equipment)) continue;
      if (own.equipment >= 0) {
        own.second_time = stretch.load(equipment, task).time;
        break;
      }
      own = {equipment, stretch.load(equipment, task).time};
    }
  }
  return count_of(left_) / 2 + count_of(open_tasks_);
}

}  // namespace takt
