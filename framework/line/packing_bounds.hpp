#pragma once

#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// Sizes for the tasks such that no station that holds its tasks' times holds more than `capacity` of them.
struct Measure {
  std::vector<std::int64_t> sizes;
  std::int64_t capacity = 1;
  std::int64_t total = 0;

  int stations() const { return static_cast<int>(ceil_div(total, capacity)); }
};

/// The times themselves, and then the dual feasible functions of them (Fekete and Schepers 2001) that need the most
/// stations: at most `count`. These include the classic bounds of bin packing that count halves and thirds.
///
/// Each is a true bound. Which are tried is a guess: up to 40 thresholds, and fewer with many tasks. Each try costs
/// O(tasks).
std::vector<Measure> strongest_measures(const std::vector<Time>& times, Time capacity, int count);

/// Which tasks come after which, directly or not. It takes a bit for each pair.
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
