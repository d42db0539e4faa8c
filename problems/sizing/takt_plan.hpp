#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// A valid schedule of one takt, with its workers.
struct TaktPlan : Solution {
  /// Makes a plan from a start and a crew size for each task, and chooses the workers. It uses as few as possible,
  /// except that with a `walk_time` the choice is greedy.
  TaktPlan(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& sizes);
  TaktPlan(const Takt& takt, ScheduleSolution found);
  /// Makes a plan with these workers for each task, who may be numbered in any way. Nothing if one of them has no time
  /// for their route.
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
