#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// A valid schedule of one takt, with its workers.
struct TaktPlan : Solution {
  /// From a start and a crew size for each task. It names the workers: as few as can be, or with a walk_time greedily.
  TaktPlan(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& sizes);
  TaktPlan(const Takt& takt, ScheduleSolution found);
  /// With these workers, who may have any numbers. Nothing if one of them has no time for their route.
  static std::optional<TaktPlan> with_workers(const Takt& takt, ScheduleSolution found,
                                              const std::vector<std::vector<int>>& workers);

  /// Whether it is no worse in anything.
  bool covers(const TaktPlan& other) const {
    return people <= other.people && need <= other.need && moves <= other.moves;
  }

  ScheduleSolution schedule;
  /// By task: its workers, numbered from 0.
  Buckets<int> crews;
  int people = 0;
  /// The most who work at once.
  int need = 0;
  int moves = 0;

 private:
  TaktPlan() = default;
};
using TaktPlanPtr = std::shared_ptr<const TaktPlan>;

/// The times and modes that follow from a start and a crew size for each task.
ScheduleSolution schedule_of(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& sizes);

}  // namespace takt::sizing
