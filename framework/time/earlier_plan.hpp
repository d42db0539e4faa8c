#pragma once

#include <cstdlib>
#include <vector>

#include "framework/time/arc.hpp"

namespace takt {

/// The plan that a replan should keep to, in ticks, and what counts as keeping to it.
struct EarlierPlan {
  static constexpr Time kAnyStart = -1;
  /// For work under way whose crew is not known: it must go on as soon as its new crew is at work.
  static constexpr Time kOnceAtWork = -2;
  static constexpr int kAnyMode = -1;

  struct Task {
    Time start = kAnyStart;
    /// Counted as the representation counts a task's modes.
    int mode = kAnyMode;
    /// The operators in order of their numbers, or none if any crew will do.
    std::vector<int> crew;
    /// True if the task has moved whatever the new plan is, as when its mode or one of its crew no longer exists.
    bool is_lost = false;
    /// True if the task should not move at all, unless that cannot be helped.
    bool is_frozen = false;
    /// The operators who should be in its first crew even if it moves, unless that cannot be helped.
    std::vector<int> stayers;

    /// Whether the task counts in `Moves::frozen`.
    bool is_firm() const { return is_frozen || !stayers.empty(); }
  };

  /// Whether the task has the start and the mode that it had. `kOnceAtWork` is left to the caller.
  bool keeps(int task, Time start, int mode) const {
    const Task& own = tasks[task];
    return !own.is_lost && (own.start < 0 || std::abs(start - own.start) <= tolerance) &&
           (own.mode == kAnyMode || own.mode == mode);
  }

  std::vector<Task> tasks;
  /// A start that differs by at most this has not moved.
  Time tolerance = 0;
  /// The status date.
  Time now = 0;
};

/// How much a plan, or one of its tasks, differs from the earlier plan.
struct Moves {
  Moves& operator+=(Moves other) { return *this = {all + other.all, frozen + other.frozen}; }
  Moves& operator-=(Moves other) { return *this = {all - other.all, frozen - other.frozen}; }
  bool operator==(const Moves&) const = default;

  /// The tasks that have moved.
  int all = 0;
  /// The frozen tasks that have moved, and the others that have lost one of their stayers.
  int frozen = 0;
};

}  // namespace takt
