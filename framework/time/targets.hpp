#pragma once

#include <algorithm>
#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// Soft due times, and the total weighted tardiness that they give.
class Targets {
 public:
  struct Item {
    int task;
    double time, weight;
  };

  /// `time` is in ticks, and need not be whole. `weight` is the cost of each tick by which the task ends after it.
  void add(int task, double time, double weight) {
    items_.push_back({task, time, weight});
    total_weight_ += weight;
  }
  const std::vector<Item>& items() const { return items_; }
  double mean_weight() const { return total_weight_ > 0 ? total_weight_ / count_of(items_) : 1; }

  /// The total weighted tardiness if each task ends at `end_of(task)`. It costs O(tasks with a target).
  template <class End>
  double tardiness(const End& end_of) const {
    double total = 0;
    for (const Item& item : items_) {
      total += item.weight * std::max(0.0, static_cast<double>(end_of(item.task)) - item.time);
    }
    return total;
  }
  double tardiness_of(std::span<const Span> times) const {
    return tardiness([&](int task) { return times[task].end; });
  }

 private:
  std::vector<Item> items_;
  double total_weight_ = 0;
};

}  // namespace takt
