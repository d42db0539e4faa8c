#pragma once

#include <algorithm>
#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// The tasks that start or end after their latest times, and by how much.
struct TaskLateness {
  void clear() {
    tasks.clear();
    worst = total = 0;
  }

  void note(int task, Span times, Span latest) {
    const Time late = std::max(times.start - latest.start, times.end - latest.end);
    if (late <= 0) return;
    tasks.push_back(task);
    total += late;
    worst = std::max(worst, late);
  }

  std::vector<int> tasks;
  Time worst = 0;
  Time total = 0;
};

}  // namespace takt
