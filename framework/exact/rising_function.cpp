#include "framework/exact/rising_function.hpp"

#include <array>

namespace takt::lcg {

RisingFunction::RisingFunction(Solver::Subscription subscription, Term x, Term y, Function function, Function inverse)
    : trail_(subscription.trail()), x_(x), y_(y), function_(std::move(function)), inverse_(std::move(inverse)) {
  subscription.watch(x);
  subscription.watch(-y);
}

bool RisingFunction::propagate() {
  trail_.spend(30);
  if (const Value least = function_(trail_.low(x_)); least > trail_.low(y_)) {
    if (!trail_.imply(y_.at_least(least), std::array{x_.at_least(inverse_(least - 1) + 1)})) return false;
  }
  const Value most = inverse_(trail_.high(y_));
  return most >= trail_.high(x_) || trail_.imply(x_.at_most(most), std::array{y_.at_most(function_(most + 1) - 1)});
}

}  // namespace takt::lcg
