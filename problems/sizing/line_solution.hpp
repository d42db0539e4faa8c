#pragma once

#include <vector>

#include "framework/plugin/problem.hpp"
#include "problems/sizing/takt_plan.hpp"

namespace takt::sizing {

/// A plan for each distinct takt, chosen among all that are known for it. One more worker can save moves, so each takt
/// keeps its own front of plans.
struct LineSolution : Solution {
  explicit LineSolution(const Line& line) : fronts(line.takts.size()), takts(line.takts.size()) {}

  /// Keeps a plan for a takt unless a known one is at least as good, and returns whether it did. If so, one of the
  /// `choose` methods must be called again.
  bool offer(int takt, TaktPlanPtr plan);
  void absorb(const LineSolution& other);
  /// The takt's plan with the fewest workers; it must have one.
  const TaktPlan& leanest(int takt) const;

  /// Chooses what is best in this order of objectives, and then in moves, workers and worker_takts. It is exact.
  void choose_in_order(const Line& line, std::vector<int> order);
  /// Chooses the fewest moves below limits on workers and worker_takts, or else what comes nearest to those. Under a
  /// limit on worker_takts it is greedy.
  void choose_within(const Line& line, const Values& below);

  /// By takt: all plans that are kept for it, and the chosen one. They are empty and null for a takt that a partial
  /// plan leaves out.
  std::vector<std::vector<TaktPlanPtr>> fronts;
  std::vector<TaktPlanPtr> takts;

 private:
  void evaluate(const Line& line);
};

/// The plan with each worker's route. Routes rotate: the worker with the most idle time so far gets the heaviest
/// route of the next takt.
Plan to_plan(const Line& line, const LineSolution& solution);

/// The takts of a plan that are valid for this line; the others are left open.
LineSolution from_plan(const Line& line, const Plan& plan);

}  // namespace takt::sizing
