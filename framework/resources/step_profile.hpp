#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// The load of one resource as a step function. Its cost follows the number of tasks, whatever the time unit.
class StepProfile {
 public:
  void clear() { steps_.assign(1, Stretch{-kUnlimited, 0}); }

  /// The first start, from `from` on, at which the load stays at or below `most` for `duration` ticks. `most` must not
  /// be negative.
  Time fit(Time from, Time duration, Amount most) const {
    assert(most >= 0);
    for (auto step = holding(from); step != steps_.end() && step->from < from + duration; ++step) {
      if (step->load > most) from = (step + 1)->from;  // The last step is always empty.
    }
    return from;
  }

  void add(Time start, Time end, Amount amount) {
    assert(start < end);
    const auto first = split_at(holding(start) - steps_.cbegin(), start);
    auto last = first;
    while (last + 1 < std::ssize(steps_) && steps_[last + 1].from <= end) ++last;
    last = split_at(last, end);
    for (auto i = first; i < last; ++i) steps_[i].load += amount;
    for (const auto i : {last, first}) {
      if (steps_[i].load == steps_[i - 1].load) steps_.erase(steps_.begin() + i);
    }
  }

  /// Copies the other profile's load up to a time, and leaves no load after it.
  void copy_before(const StepProfile& other, Time time) {
    steps_.assign(other.steps_.begin(), other.holding(time - 1) + 1);
    if (steps_.back().load != 0) steps_.push_back({time, 0});
  }

  Amount peak(Time from, Time until) const {
    Amount highest = 0;
    for (auto step = holding(from); step != steps_.end() && step->from < until; ++step) {
      highest = std::max(highest, step->load);
    }
    return highest;
  }

  bool operator==(const StepProfile&) const = default;

 private:
  struct Stretch {
    Time from;
    Amount load;
    bool operator==(const Stretch&) const = default;
  };

  std::vector<Stretch>::const_iterator holding(Time time) const {
    // Tasks are mostly placed in order of time, so the last few steps are looked at first.
    constexpr std::ptrdiff_t kLast = 8;
    const bool near_end = std::ssize(steps_) > kLast && steps_.end()[-kLast].from <= time;
    auto step = near_end ? steps_.cend() - kLast : steps_.cbegin();
    // Halving without a branch: the outcome of each comparison is a coin toss.
    for (auto left = steps_.cend() - step; left > 1; left -= left / 2)
      step += step[left / 2].from <= time ? left / 2 : 0;
    return step;
  }

  /// The index of a step that begins at `time`, given that of the step that holds it.
  std::ptrdiff_t split_at(std::ptrdiff_t index, Time time) {
    if (steps_[index].from == time) return index;
    steps_.insert(steps_.begin() + index + 1, Stretch{time, steps_[index].load});
    return index + 1;
  }

  std::vector<Stretch> steps_{{-kUnlimited, 0}};
};

}  // namespace takt
