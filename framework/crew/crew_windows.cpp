#include "framework/crew/crew_windows.hpp"

#include <algorithm>
#include <cassert>

namespace takt {

Time CrewWindows::waiting_floor(int task) const {
  return std::max(earliest_[task].start, std::min(model_.reference->times[task].start, latest_[task].start));
}

void CrewWindows::set_deadline(Time deadline, bool waiting) {
  floors_ = earliest_ = model_.timing.earliest(deadline, false).times;
  latest_ = model_.timing.latest(deadline, false);
  for (int task = 0; task < model_.size(); ++task) {
    if (waiting) floors_[task].start = waiting_floor(task);
    if (frozen_.empty()) continue;
    floors_[task].start = frozen_[task].start;
    latest_[task].start = std::min(latest_[task].start, frozen_[task].start);
  }
}

void CrewWindows::toggle_waiting(int task) {
  assert(toggled_ < 0);
  toggled_ = task;
  former_floor_ = floors_[task].start;
  floors_[task].start = former_floor_ == waiting_floor(task) ? earliest_[task].start : waiting_floor(task);
}

}  // namespace takt
