#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "framework/time/timing.hpp"

namespace takt {

/// Each task's time window under one deadline, with time running forwards and with time mirrored.
class DeadlineWindows {
 public:
  /// Returns whether the deadline has changed. If so, the windows are computed again, in four passes over the network.
  bool set_deadline(const Timing& timing, Time deadline) {
    if (std::exchange(deadline_, deadline) == deadline) return false;
    for (const bool mirrored : {false, true}) {
      earliest_[mirrored ? 1 : 0] = timing.earliest(deadline, mirrored).times;
      latest_[mirrored ? 1 : 0] = timing.latest(deadline, mirrored);
    }
    return true;
  }

  Time deadline() const { return deadline_; }
  std::span<const Span> earliest(bool mirrored) const { return earliest_[mirrored ? 1 : 0]; }
  std::span<const Span> latest(bool mirrored) const { return latest_[mirrored ? 1 : 0]; }

 private:
  Time deadline_ = -1;
  std::array<std::vector<Span>, 2> earliest_;
  std::array<std::vector<Span>, 2> latest_;
};

}  // namespace takt
