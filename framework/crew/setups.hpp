#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// Sequence-dependent set-up times between groups of tasks. They need not obey the triangle inequality.
class Setups {
 public:
  /// Call it at most once for each pair of groups.
  void add(int from, int to, Time time) {
    assert(from >= 0 && to >= 0 && time >= 0 && between(from, to) == 0);
    rows_.resize(std::max(count_of(rows_), from + 1));
    rows_[from].insert(std::ranges::lower_bound(rows_[from], to, {}, &Item::to), {to, time});
    longest_ = std::max(longest_, time);
  }
  Time longest() const { return longest_; }

  /// The set-up time from one group to another. It is 0 for a pair that is not listed, and before an operator's first
  /// task, where `from` is -1.
  Time between(int from, int to) const {
    if (from < 0 || from >= count_of(rows_)) return 0;
    const auto item = std::ranges::lower_bound(rows_[from], to, {}, &Item::to);
    return item != rows_[from].end() && item->to == to ? item->time : 0;
  }

 private:
  struct Item {
    int to;
    Time time;
  };

  std::vector<std::vector<Item>> rows_;
  Time longest_ = 0;
};

}  // namespace takt
