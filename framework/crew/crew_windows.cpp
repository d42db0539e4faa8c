#include "framework/crew/crew_windows.hpp"

#include <algorithm>

namespace takt {

Time CrewWindows::waiting_floor(int task) const {
  return std::max(earliest_[task].start, std::min(model_.reference->times[task].start, latest_[task].start));
}

void CrewWindows::set_deadline(Time deadline) {
  floors_ = earliest_ = model_.timing.earliest(deadline, false).times;
  latest_ = model_.timing.latest(deadline, false);
  for (int task = 0; task < count_of(frozen_); ++task) {
    floors_[task].start = frozen_[task].start;
    latest_[task].start = std::min(latest_[task].start, frozen_[task].start);
  }
}

void CrewWindows::set_waiting(int task, bool waits) {
  if (frozen_.empty()) floors_[task].start = waits ? waiting_floor(task) : earliest_[task].start;
}

}  // namespace takt
