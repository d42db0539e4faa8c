#pragma once

#include <functional>

#include "framework/exact/solver.hpp"

namespace takt::lcg {

/// The rule y >= f(x), for a function that never falls. It makes both bounds as tight as they can be, explains each by
/// the weakest bound that gives it, and costs four calls of the function or its inverse.
class RisingFunction final : public Propagator {
 public:
  using Function = std::function<Value(Value)>;

  /// `inverse(y)` is the largest x for which `function(x)` is at most y.
  RisingFunction(Solver::Subscription subscription, Term x, Term y, Function function, Function inverse);
  bool propagate() override;

 private:
  Trail& trail_;
  Term x_, y_;
  Function function_, inverse_;
};

}  // namespace takt::lcg
