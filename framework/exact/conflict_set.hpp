#pragma once

#include <functional>
#include <vector>

namespace takt::lcg {

enum class Answer { kPlan, kNoPlan, kUnknown };

struct ConflictSet {
  /// By requirement: whether it is kept. No plan meets all that are kept.
  std::vector<char> kept;
  /// True if, for each kept requirement, a plan was found that meets all the others.
  bool is_minimal = true;
};

/// Shrinks a set of requirements that has no plan, by the deletion filter (Chinneck and Dravnieks 1991) on blocks that
/// halve. To keep k of n it asks O(k log n) times. A requirement stays unless the rest is proved to have no plan.
ConflictSet shrink_conflict(int requirements, const std::function<Answer(const std::vector<char>& kept)>& ask);

}  // namespace takt::lcg
