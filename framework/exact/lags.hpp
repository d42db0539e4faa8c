#pragma once

#include <vector>

#include "framework/exact/solver.hpp"

namespace takt::lcg {

/// All rules of the form "later >= earlier + lag". A lag may be a variable, or the rule may hold only under a
/// condition. A rise of a bound costs one step for each rule that it is in. Explanations are as weak as they can be.
class Lags final : public Propagator {
 public:
  explicit Lags(Solver::Subscription subscription) : subscription_(subscription), trail_(subscription.trail()) {}

  void add(Term earlier, Term lag, Term later);
  void add_if(Literal condition, Term earlier, Term later);

  Reply notify(int view) override;
  bool propagate() override;
  void explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) override;

 private:
  /// If the condition holds, the view `to` is at least the sum of two others and a constant.
  struct Rule {
    int from, also, to, number;
    Value constant;
    Literal condition;
  };

  void add_rule(Term from, Term also, Term to, Literal condition);
  bool apply(const Rule& rule);

  Solver::Subscription subscription_;
  Trail& trail_;
  std::vector<Rule> rules_;
  /// By view: copies of the rules that read it.
  std::vector<std::vector<Rule>> readers_;
};

}  // namespace takt::lcg
