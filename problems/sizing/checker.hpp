#pragma once

#include <vector>

#include "problems/common/rules/rule_checker.hpp"
#include "problems/sizing/instance.hpp"

namespace takt::sizing {

enum SizingObjective { kWorkers, kWorkerTakts, kMoves };

/// A plan with its names resolved against the instance.
struct Reading {
  std::vector<int> sequence;
  Names workers{"worker"};
  /// By takt, then by worker: their tasks in order of time. A takt's list ends with the last worker who has been named
  /// so far.
  std::vector<std::vector<std::vector<Demand>>> routes;
  /// The most who work at once in each takt.
  std::vector<int> needs;
  std::vector<int> moves;
};

/// Notes each broken rule in the verdict.
Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict);
/// The same for a caller who does not need to know what is broken.
inline Reading read_plan(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  return read_plan(instance, plan, ignored);
}

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::sizing
