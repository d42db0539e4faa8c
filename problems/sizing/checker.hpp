#pragma once

#include <vector>

#include "problems/common/rules/rule_checker.hpp"
#include "problems/sizing/instance.hpp"

namespace takt::sizing {

enum SizingObjective { kWorkers, kWorkerTakts, kMoves };

/// A plan read against its instance.
struct Reading {
  std::vector<int> sequence;
  Names workers{"worker"};
  /// By takt, then by worker up to the last that is known by then, in order of time.
  std::vector<std::vector<std::vector<Demand>>> routes;
  /// The most who work at once in each takt.
  std::vector<int> needs;
  std::vector<int> moves;
};

/// Notes each broken rule in the verdict.
Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict);

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::sizing
