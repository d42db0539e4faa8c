#include "operators/line/scarce_equipment.hpp"

#include <algorithm>

namespace takt {

void ScarceEquipment::begin(const Stretch& stretch) {
  stretch_ = &stretch;
  units_ = 0;
  if (!any()) return;
  first_units_.clear();
  for (const int stock : stretch.stock) {
    const bool scarce = stock < std::min(stretch.limits.stations, stretch.most_copies * stretch.size()) || stock == 1;
    first_units_.push_back(scarce ? members() : -1);
    units_ += scarce ? stock : 0;
  }
  fastest_.resize(stretch.size());
  likely_.resize(stretch.loads.size());
  ranked_.resize(stretch.size());
  for (int task = 0; task < stretch.size(); ++task) {
    ranked_[task].clear();
    for (int equipment = 0; equipment < count_of(stretch.stock); ++equipment) {
      if (stretch.stock[equipment] > 0 && stretch.can_hold(equipment, task)) ranked_[task].push_back(equipment);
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
    Fastest& own = fastest_[task];
    own.equipments[0] = -1;
    own.times.fill(kUnlimited);
    int ranks = 0;
    for (auto next = ranked_[task].begin(); next != ranked_[task].end() && ranks < kRanks; ++next) {
      if (!is_left(*next)) continue;
      own.equipments[ranks] = *next;
      own.times[ranks++] = stretch.load(*next, task).time;
    }
    estimate(task, ranks);
  }
  return count_of(left_) / 2 + 4L * count_of(open_tasks_);
}

/// The expected time if each equipment in turn, the fastest first, gets the task with the same chance.
void ScarceEquipment::estimate(int task, int ranks) {
  const Fastest& own = fastest_[task];
  const double chance = stretch_->chance_of_fastest;
  // Of the last that can do it, a task that misses even that counts for the whole station.
  const auto beyond = static_cast<double>(ranks < kRanks ? stretch_->limits.time : own.times[kRanks - 1]);
  std::array<double, kRanks + 1> from{};
  from[ranks] = beyond;
  for (int rank = ranks - 1; rank >= 0; --rank)
    from[rank] = chance * static_cast<double>(own.times[rank]) + (1 - chance) * from[rank + 1];
  const auto cell = [&](int equipment) -> double& {
    return likely_[static_cast<std::size_t>(equipment) * stretch_->size() + task];
  };
  for (int equipment = 0; equipment < count_of(left_); ++equipment) cell(equipment) = from[0];
  double reached = 1;
  for (int rank = 0; rank < ranks; ++rank, reached *= 1 - chance) {
    if (left_[own.equipments[rank]] == 1)
      cell(own.equipments[rank]) = from[0] + reached * (from[rank + 1] - from[rank]);
  }
}

}  // namespace takt
