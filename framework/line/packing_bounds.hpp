#pragma once

#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// A bin-packing bound. It gives each task a size, such that the tasks of any station that is within its time have
/// sizes that add up to at most `capacity`.
struct Measure {
  std::vector<std::int64_t> sizes;
  std::int64_t capacity = 1;
  std::int64_t total = 0;

  int stations() const { return static_cast<int>(ceil_div(total, capacity)); }
};

/// Up to `count` measures. The first is the times themselves. The others are those dual feasible functions of the times
/// (Fekete and Schepers 2001) that need the most stations, among them the classic bounds that count halves and thirds.
///
/// Each is a true bound. Which are tried is a guess: up to 40 thresholds, and fewer with many tasks. Each try costs
/// O(tasks).
std::vector<Measure> strongest_measures(const std::vector<Time>& times, Time capacity, int count);

/// The transitive closure of the precedences. It takes one bit for each pair of tasks.
class Closure {
 public:
  /// Above this many tasks, methods do without it.
  static constexpr int kMostTasks = 4000;

  /// The successors must have higher numbers.
  explicit Closure(const Buckets<int>& successors, int tasks);

  /// Whether all that follows `b` also follows `a`.
  bool covers(int a, int b) const;
  /// For each task, the stations that it and all that follow it need (Johnson 1988). A true bound, in O(tasks^2).
  std::vector<int> tails(const std::vector<Measure>& measures) const;

 private:
  const std::uint64_t* row(int task) const { return bits_.data() + static_cast<std::size_t>(task) * words_; }

  int tasks_;
  int words_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace takt
