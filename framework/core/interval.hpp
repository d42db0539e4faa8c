#pragma once

#include "framework/core/numbers.hpp"

namespace takt {

/// A stretch of time in the user's unit. A task that a plan leaves out has the default interval, which overlaps
/// nothing.
struct Interval {
  double start = kInfinity;
  double end = -kInfinity;
  double at(bool finish) const { return finish ? end : start; }
  bool known() const { return start < kInfinity; }
};

/// The load from `time` until the next step.
struct LoadStep {
  double time = 0;
  double load = 0;
};

}  // namespace takt
