#pragma once

#include <vector>

#include "problems/sizing/takt_plan.hpp"

namespace takt::sizing {

/// A plan for each distinct takt, chosen among all that are known for it. One more worker can save moves, so each takt
/// keeps its own front of plans.
struct LineSolution : Solution {
  explicit LineSolution(const Line& line) : fronts(line.takts.size()), takts(line.takts.size()) {}

  /// Keeps a plan unless another covers it, and returns whether it did. The choice is then out of date.
  bool offer(int takt, TaktPlanPtr plan);
  void absorb(const LineSolution& other);
  /// The takt's plan with the fewest workers; it must have one.
  const TaktPlan& leanest(int takt) const;

  /// Chooses what is best in this order of objectives, and then in moves, workers and worker_takts. It is exact.
  void choose_in_order(const Line& line, std::vector<int> order);
  /// Chooses the fewest moves below limits on workers and worker_takts, or else what comes nearest to those. Under a
  /// limit on worker_takts it is greedy.
  void choose_within(const Line& line, const Values& below);

  /// By takt. Empty, and null, for one that a partial plan leaves open.
  std::vector<std::vector<TaktPlanPtr>> fronts;
  std::vector<TaktPlanPtr> takts;

 private:
  void evaluate(const Line& line);
};

}  // namespace takt::sizing
