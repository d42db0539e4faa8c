#pragma once

#include <algorithm>
#include <vector>

#include "framework/time/network.hpp"

namespace takt::lcg {

/// A load over time that is searched in both directions. A dense one has a slot for each tick, which suits short tasks;
/// any other has a step for each change.
class LoadCurve {
 public:
  static constexpr Time kNowhere = -1;

  /// All times lie between 0 and the horizon.
  LoadCurve(Time horizon, bool dense) : dense_(dense), times_{0, horizon + 1}, loads_(dense ? horizon + 1 : 2) {}

  /// Returns the highest load in the span afterwards.
  Amount add(Span span, Amount amount) {
    const int first = split(span.start);
    const int last = split(span.end);
    Amount peak = 0;
    for (int step = first; step < last; ++step) peak = std::max(peak, loads_[step] += amount);
    merge(last);
    merge(first);
    return peak;
  }

  /// The first and the last tick of a span at which the load is above a limit.
  Time first_above(Span span, Amount limit) const {
    if (span.start >= span.end) return kNowhere;
    for (int step = step_at(span.start); start_of(step) < span.end; ++step) {
      if (loads_[step] > limit) return std::max(span.start, start_of(step));
    }
    return kNowhere;
  }
  Time last_above(Span span, Amount limit) const {
    if (span.start >= span.end) return kNowhere;
    for (int step = step_at(span.end - 1); start_of(step + 1) > span.start; --step) {
      if (loads_[step] > limit) return std::min(span.end, start_of(step + 1)) - 1;
    }
    return kNowhere;
  }
  Amount at(Time time) const { return loads_[step_at(time)]; }

 private:
  Time start_of(int step) const { return dense_ ? step : times_[step]; }
  int step_at(Time time) const {
    return static_cast<int>(dense_ ? time : std::ranges::upper_bound(times_, time) - times_.begin() - 1);
  }
  int split(Time time) {
    const int step = step_at(time);
    if (start_of(step) == time) return step;
    times_.insert(times_.begin() + step + 1, time);
    loads_.insert(loads_.begin() + step + 1, Amount{loads_[step]});
    return step + 1;
  }
  void merge(int step) {
    if (dense_ || step == 0 || loads_[step] != loads_[step - 1]) return;
    times_.erase(times_.begin() + step);
    loads_.erase(loads_.begin() + step);
  }

  bool dense_;
  std::vector<Time> times_;
  std::vector<Amount> loads_;
};

}  // namespace takt::lcg
