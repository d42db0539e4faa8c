#pragma once

#include <vector>

#include "framework/exact/solver.hpp"

namespace takt::lcg {

/// A term times a whole number.
struct Summand {
  Value weight = 1;
  Term term;
};

/// One of a set of literals of which exactly one holds, and what it adds to a sum.
struct Alternative {
  Literal literal;
  Value weight = 0;
};

/// "The summands and the chosen alternatives add up to at most a limit", by bounds. Each call and each explanation
/// costs O(size). An explanation leaves out whatever the slack allows.
class Sum final : public Propagator {
 public:
  using Choices = std::vector<std::vector<Alternative>>;

  /// Adds the rule to a solver. It is left out if it always holds, or if it could overflow, which only relaxes.
  static void at_most(Solver& solver, std::vector<Summand> summands, Value limit, Choices choices = {});

  /// Weights are positive, no view is there twice, and alternatives are in order of weight.
  Sum(Solver::Subscription subscription, std::vector<Summand> summands, Choices choices, Value limit);

  bool propagate() override;
  void explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) override;

 private:
  Trail& trail_;
  std::vector<Summand> summands_;
  Choices choices_;
  Value limit_;
  /// By choice: its lightest alternative that is left.
  std::vector<Value> least_;
  /// No summand or choice can rise by more.
  Value widest_ = 0;
};

}  // namespace takt::lcg
