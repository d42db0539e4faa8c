#pragma once

#include <vector>

#include "framework/search/engine.hpp"
#include "framework/search/operator_set.hpp"
#include "framework/search/selection.hpp"

namespace takt {

/// The choices that an iteration draws from: the operators of some roles, and each destroy paired with each repair. For
/// each it keeps the share of the effort, the size of the neighbourhood, and the statistics.
class MoveMix {
 public:
  /// What became of the move that was tried last.
  struct Outcome {
    bool accepted = false;
    bool new_best = false;
    /// The fall in energy, or 0.
    double gain = 0;
    std::int64_t effort = 0;
    /// The effort that `State::pass` has charged, if the operator had nothing to do.
    std::int64_t passed = 0;
  };

  MoveMix(const OperatorSet& operators, const Section& search, const Policies& policies = {},
          const std::vector<Role>& roles = {Role::kMove, Role::kDestroy, Role::kMethod});

  bool empty() const { return choices_.empty(); }
  int pick(Random& random) const { return selection_->pick(random); }
  /// The choice's operator. For a destroy and a repair, it is the destroy.
  const OperatorSpec& spec(int choice) const { return operators_.spec(choices_[choice].first); }
  /// Sets the step's reach, and returns whether the state was changed.
  bool apply(int choice, State& state, Step& step) const;
  void report(int choice, const Outcome& outcome);
  void add_records(std::vector<OperatorRecord>& records) const;

 private:
  /// Operators are given by their place in the registry.
  struct Choice {
    int first;
    /// The repair, or -1.
    int second;
    double weight;
    Reach reach;
    OperatorRecord record;
  };

  static std::vector<Choice> list_choices(const OperatorSet& operators, const Section& search,
                                          const std::vector<Role>& roles);
  std::vector<double> weights() const;

  const OperatorSet& operators_;
  std::vector<Choice> choices_;
  std::unique_ptr<SelectionPolicy> selection_;
};

inline bool MoveMix::apply(int choice, State& state, Step& step) const {
  const Choice& chosen = choices_[choice];
  step.reach = chosen.reach.factor();
  const auto run = [&](int index) { return operators_[index] ? operators_[index]->apply(step) : state.pass(); };
  if (!run(chosen.first) || (chosen.second >= 0 && !run(chosen.second))) return false;
  if (state.awaits_repair()) refuse_unrepaired(operators_.spec(chosen.second >= 0 ? chosen.second : chosen.first));
  return true;
}

inline void MoveMix::report(int choice, const Outcome& outcome) {
  selection_->report(choice, outcome.gain, static_cast<double>(outcome.effort + outcome.passed));
  if (outcome.passed > 0) return;
  Choice& chosen = choices_[choice];
  chosen.reach.report(outcome.gain > 0);
  ++chosen.record.calls;
  chosen.record.accepted += outcome.accepted ? 1 : 0;
  chosen.record.improvements += outcome.gain > 0 ? 1 : 0;
  chosen.record.new_bests += outcome.new_best ? 1 : 0;
  chosen.record.effort += outcome.effort;
}

}  // namespace takt
