#pragma once

#include <memory>
#include <vector>

#include "problems/common/people.hpp"
#include "problems/sizing/line.hpp"

namespace takt::sizing {

/// A valid schedule of one takt.
struct TaktPlan {
  /// From a start and a crew size for each task.
  TaktPlan(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& crews);
  TaktPlan(const Takt& takt, ScheduleSolution found);

  bool beats(const TaktPlan& other) const { return std::pair(need, moves) < std::pair(other.need, other.moves); }
  Roster roster(const Takt& takt) const;

  ScheduleSolution schedule;
  int need = 0;
  int moves = 0;
};
using TaktPlanPtr = std::shared_ptr<const TaktPlan>;

/// A plan for each distinct takt; null for one that a partial plan leaves open.
struct LineSolution : Solution {
  /// Takes the other's plans where they are better, and brings the values up to date.
  void absorb(const LineSolution& other, const Line& line);
  void evaluate(const Line& line);

  std::vector<TaktPlanPtr> takts;
};

}  // namespace takt::sizing
