#pragma once

#include <algorithm>
#include <span>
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

  /// Notes all tasks anew. Which of them are late cannot be predicted, so it does without a branch.
  void note_all(std::span<const Span> times, std::span<const Span> latest) {
    tasks.resize(latest.size());
    Time sum = 0;
    Time most = 0;
    int* next = tasks.data();
    for (int task = 0; task < count_of(latest); ++task) {
      const Time late = std::max<Time>({0, times[task].start - latest[task].start, times[task].end - latest[task].end});
      *next = task;
      next += late > 0 ? 1 : 0;
      sum += late;
      most = std::max(most, late);
    }
    tasks.resize(next - tasks.data());
    total = sum;
    worst = most;
  }

  std::vector<int> tasks;
  Time worst = 0;
  Time total = 0;
};

}  // namespace takt
