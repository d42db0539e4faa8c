#include "framework/resources/profile.hpp"

#include <algorithm>

namespace takt {

ProfileLayout::ProfileLayout(const std::vector<Amount>& ceilings, const std::vector<std::vector<Use>>& demands,
                             const std::vector<Time>& durations, Time horizon, const Kernels& kernels)
    : kernels_(&kernels), offsets_(ceilings.size(), -1) {
  constexpr Time kMostSlotsForEachUser = 80;
  constexpr Time kLongestMeanDuration = 600;
  constexpr Time kMostCells = 16'000'000;
  std::vector<Time> users(ceilings.size());
  std::vector<double> busy(ceilings.size());
  std::vector<Amount> largest = ceilings;
  Time longest = 0;
  for (int demand = 0; demand < count_of(demands); ++demand) {
    longest = std::max(longest, durations[demand]);
    for (const Use& use : demands[demand]) {
      ++users[use.row];
      busy[use.row] += static_cast<double>(durations[demand]);
      largest[use.row] = std::max({largest[use.row], use.need, use.take});
    }
  }
  // A late schedule still needs its loads, so that the search can tell how late it is.
  const Time slots = std::min(kMostCells, 3 * std::min(horizon, kMostCells) + 2 * std::min(longest, kMostCells));
  stride_ = static_cast<int>(ceil_div<Time>(slots, kBlock) + 3) * kBlock;
  for (int row = 0; row < count_of(ceilings); ++row) {
    const bool coarse = horizon <= kMostSlotsForEachUser * users[row] &&
                        busy[row] <= static_cast<double>(kLongestMeanDuration * users[row]);
    if (coarse && users[row] > 2 && largest[row] <= INT16_MAX && Time{dense_rows_ + 1} * stride_ <= kMostCells) {
      offsets_[row] = dense_rows_++ * stride_;
    } else {
      step_rows_.push_back(row);
    }
  }
  slots_ = dense_rows_ > 0 ? static_cast<int>(slots) : 0;
  for (const std::vector<Use>& uses : demands) {
    std::vector<Lane> lanes;
    std::vector<Use> steps;
    for (const Use& use : uses) {
      if (is_dense(use.row)) {
        lanes.push_back(
            {offsets_[use.row], use.row, static_cast<std::int16_t>(use.need), static_cast<std::int16_t>(use.take)});
      } else {
        steps.push_back(use);
      }
    }
    lanes_.add(lanes);
    steps_.add(steps);
  }
}

Profile::Profile(const ProfileLayout& layout)
    : layout_(&layout),
      loads_(static_cast<std::size_t>(layout.dense_rows_) * layout.stride_),
      steps_(layout.offsets_.size()) {}

void Profile::clear() {
  for (int row = 0; row < layout_->dense_rows_; ++row) {
    std::fill_n(loads_.begin() + Time{row} * layout_->stride_, used_slots_, 0);
  }
  for (const int row : layout_->step_rows_) steps_[row].clear();
  used_slots_ = 0;
}

void Profile::copy_before(const Profile& other, Time time) {
  const Time copied = std::min(time, other.used_slots_);
  for (Time row = 0; row < layout_->dense_rows_; ++row) {
    const auto rest =
        std::copy_n(other.loads_.begin() + row * layout_->stride_, copied, loads_.begin() + row * layout_->stride_);
    std::fill_n(rest, std::max<Time>(0, used_slots_ - copied), 0);
  }
  for (const int row : layout_->step_rows_) steps_[row].copy_before(other.steps_[row], time);
  used_slots_ = copied;
}

Amount Profile::peak(int row, Time from, Time until) const {
  if (!layout_->is_dense(row)) return steps_[row].peak(from, until);
  const std::int16_t* loads = loads_.data() + layout_->offsets_[row];
  std::int16_t highest = 0;
  for (Time slot = from, end = std::min(until, used_slots_); slot < end; ++slot) {
    highest = std::max(highest, loads[slot]);
  }
  return highest;
}

}  // namespace takt
